import { importEntry } from "../build.mjs";
import { documents } from "./xmlw-templates.mjs";

const { toBytes } = await importEntry("index");

export const { sitemap, sheet, feed, invoice, catalog, message, order } = documents(toBytes);
