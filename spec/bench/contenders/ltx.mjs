import { createElement, stringify } from "ltx";
import { documents } from "./hyperscript.mjs";

const build = documents(createElement);

export const sitemap = (data) => build.sitemap(data).toString();
export const sheet = (data) => build.sheet(data).toString();
export const feed = (data) => build.feed(data).toString();
export const invoice = (data) => stringify(build.invoice(data), 2);
export const catalog = (data) => build.catalog(data).toString();
export const message = (data) => build.message(data).toString();
export const order = (data) => build.order(data).toString();
