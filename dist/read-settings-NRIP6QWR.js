import{KEYS,readSettings}from"./chunk-YYP6BZ5Z.js";import"./chunk-TDJXQ3YH.js";import"./chunk-7YSDNYUM.js";import"./chunk-2F5IWYMQ.js";import"./chunk-2Q2U2W7E.js";export{KEYS,readSettings};
