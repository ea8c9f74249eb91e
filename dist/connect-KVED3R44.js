import{Connector}from"./chunk-5N4SVL4Z.js";import"./chunk-RA6FCO6S.js";import"./chunk-7XDA6A6S.js";export{Connector};
