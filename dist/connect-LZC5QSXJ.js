import{Connector}from"./chunk-ZKY5HYPL.js";import"./chunk-S6CBK6NC.js";import"./chunk-PPGDWGEJ.js";export{Connector};
