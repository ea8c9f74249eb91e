import{KEYS,readSettings}from"./chunk-3FICR767.js";import"./chunk-RD56HV5P.js";import"./chunk-VVNAZRX7.js";import"./chunk-RZIKURN3.js";import"./chunk-TTYYF6SV.js";export{KEYS,readSettings};
