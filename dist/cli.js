#!/usr/bin/env node
import{helpText,parseFlags}from"./chunk-64R6ZVTI.js";import{UsageError,VERSION,didYouMean,init_errors,init_kept_together,init_log,init_suggest,init_version,log}from"./chunk-7XDA6A6S.js";init_kept_together();init_errors();init_log();init_suggest();init_version();init_kept_together();var COMMANDS={ship:{summary:"Follow a runner's _diag folder and export its logs",load:()=>import("./ship-HGYOKKIZ.js")},inject:{summary:"Add the sidecar to the manifests of ARC's runners",load:()=>import("./inject-K6DQWJAS.js")},serve:{summary:"Receive and store logs, and search them in a browser",load:()=>import("./serve-2LMMO4M7.js")},search:{summary:"Searc\
h the stored logs from a terminal",load:()=>import("./search-KMMMCBTZ.js")},demo:{summary:"See it work, with no runner",load:()=>import("./demo-6SWH6EQQ.js")},doctor:{summary:"Find out why nothing arrives",load:()=>import("./doctor-YHS4DICI.js")}};var USAGE_EXIT_CODE=2;function overview(){return["runnertap ships every line of every GitHub Actions job, once and live, to any OTLP back end.","Usage: runnertap COMMAND [flags]",`Commands:
${Object.entries(COMMANDS).map(([name,{summary}])=>`  ${name.padEnd(8)}${summary}`).join(`
`)}`,`Examples:
  runnertap demo
  runnertap ship --help`].join(`

`)}function print(text){return console.log(text),0}async function main([name,...args]){if(name==="help"&&args[0])return main([args[0],"--help"]);if(name===void 0||["help","--help","-h"].includes(name))return print(overview());if(["version","--version","-v"].includes(name))return print(VERSION);if(!Object.hasOwn(COMMANDS,name)){let hint=didYouMean(name,[...Object.keys(COMMANDS),"--help","--version"])||
" See runnertap --help.";throw new UsageError(`There is no command "${name}".${hint}`)}let{command}=await COMMANDS[name].load();if(args.includes("--help")||args[0]==="-h")return print(helpText(name,command));let{values,words}=parseFlags(command,args,process.env);return command.run(values,words)}try{process.exitCode=await main(process.argv.slice(2))}catch(error){if(!(error instanceof UsageError))throw error;
log.error(error.message),process.exitCode=USAGE_EXIT_CODE}
