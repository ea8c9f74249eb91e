import{KEYS,readSettings}from"./chunk-RYRFT6QE.js";import"./chunk-TLHMIPW7.js";import"./chunk-SFBOJ5ZW.js";import"./chunk-35D5D5T4.js";import"./chunk-PPGDWGEJ.js";export{KEYS,readSettings};
