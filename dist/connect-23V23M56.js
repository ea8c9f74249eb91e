import{Connector}from"./chunk-5JU2GL6I.js";import"./chunk-6D7AGNYW.js";import"./chunk-2Q2U2W7E.js";export{Connector};
