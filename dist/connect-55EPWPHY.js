import{Connector}from"./chunk-QOGBQIKE.js";import"./chunk-7B5U73GY.js";import"./chunk-TTYYF6SV.js";export{Connector};
