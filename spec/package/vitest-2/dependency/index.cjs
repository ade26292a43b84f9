exports.el = require("xmlw").el;
