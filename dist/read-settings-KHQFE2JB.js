import{KEYS,readSettings}from"./chunk-UHIIULFD.js";import"./chunk-CZKL4JPW.js";import"./chunk-6YWIYYNL.js";import"./chunk-3XPAGMIE.js";import"./chunk-7XDA6A6S.js";export{KEYS,readSettings};
