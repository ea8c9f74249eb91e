#!/usr/bin/env node
import { COMMANDS, UsageError, VERSION, didYouMean, helpText, log, parseFlags } from "./common.js";
// src/cli/main.ts
const USAGE_EXIT_CODE = 2;
function overview() {
	return [
		"runnertap ships every line of every GitHub Actions job, once and live, to any OTLP back end.",
		"Usage: runnertap COMMAND [flags]",
		`Commands:\n${Object.entries(COMMANDS).map(([name, { summary }]) => `  ${name.padEnd(10)}${summary}`).join("\n")}`,
		"Examples:\n  runnertap demo\n  runnertap ship --help"
	].join("\n\n");
}
function print(text) {
	console.log(text);
	return 0;
}
async function main([name, ...args]) {
	if (name === "help" && args[0]) return main([args[0], "--help"]);
	if (name === void 0 || [
		"help",
		"--help",
		"-h"
	].includes(name)) return print(overview());
	if ([
		"version",
		"--version",
		"-v"
	].includes(name)) return print(VERSION);
	if (!Object.hasOwn(COMMANDS, name)) {
		const hint = didYouMean(name, [
			...Object.keys(COMMANDS),
			"--help",
			"--version"
		]) || " See runnertap --help.";
		throw new UsageError(`There is no command "${name}".${hint}`);
	}
	const { command } = await COMMANDS[name].load();
	if (args.includes("--help") || args[0] === "-h") return print(helpText(name, command));
	const { values, words } = parseFlags(command, args, process.env);
	return command.run(values, words);
}
main(process.argv.slice(2)).then((exitCode) => process.exitCode = exitCode, (error) => {
	if (!(error instanceof UsageError)) throw error;
	log.error(error.message);
	process.exitCode = USAGE_EXIT_CODE;
});
export {};
