import { __exportAll } from "./rolldown-runtime.js";
import { UsageError, log, messageOf } from "./common.js";
import "./ship.js";
import { RE2JS, RE2JSSyntaxException } from "./vendor/re2js.js";
// src/query/regex.ts
var regex_exports = __exportAll({ compileRegex: () => compileRegex });
const FLAGS = "(?im-s)";
const MAX_PROGRAM_SIZE = 5e3;
const MAX_MATCHES = 50;
function compile$1(source) {
	try {
		return RE2JS.compile(source);
	} catch (error) {
		const cause = error instanceof RE2JSSyntaxException ? error.getDescription() : messageOf(error);
		const advice = /\(\?<?[=!]|\\[1-9]/.test(source) ? "RE2 has no look-around and no back-references." : "Put \\ before a character such as ( [ * + ? to match it as it is.";
		throw new UsageError(`RE2 says: ${cause}. ${advice}`);
	}
}
function compileRegex(typed) {
	compile$1(typed);
	const source = FLAGS + typed;
	const compiled = compile$1(source);
	if (compiled.programSize() > MAX_PROGRAM_SIZE) throw new UsageError("It is too large. Use smaller counts between { and }.");
	return {
		source,
		test: (text) => compiled.test(text),
		find(text) {
			const matches = [];
			const matcher = compiled.matcher(text);
			while (matches.length < MAX_MATCHES && matcher.find()) matches.push([matcher.start(), matcher.end()]);
			return matches;
		}
	};
}
// src/rules/prefilter/pattern-literals.ts
var pattern_literals_exports = __exportAll({ literalsOfPattern: () => literalsOfPattern });
const OP = {
	alt: 1,
	altMatch: 2,
	capture: 3,
	emptyWidth: 4,
	fail: 5,
	nop: 7,
	rune: 8,
	rune1: 9,
	any: 10,
	anyInLine: 11
};
const FOLDED = new Map([[383, "s"], [8490, "k"]]);
const ATTEMPTS = [
	{
		length: 10,
		most: 2
	},
	{
		length: 6,
		most: 4
	},
	{
		length: 4,
		most: 4
	},
	{
		length: 4,
		most: 24
	},
	{
		length: 3,
		most: 12
	},
	{
		length: 2,
		most: 12
	},
	{
		length: 1,
		most: 4
	}
];
const TOO_COMMON = /^[a-z\d ]$/;
const MAX_INSTRUCTIONS = 2e4;
function successorsOf({ op, out, arg }) {
	if (op === OP.alt || op === OP.altMatch) return [out, arg];
	if (op === OP.fail) return [];
	return op === OP.capture || op === OP.emptyWidth || op === OP.nop || readsCharacter(op) ? [out] : void 0;
}
function readsCharacter(op) {
	return op >= OP.rune && op <= OP.anyInLine;
}
function charactersOf({ op, runes }) {
	if (op !== OP.rune && op !== OP.rune1) return void 0;
	const characters = new Set();
	for (let at = 0; at < runes.length; at += 2) {
		const [first, last] = [runes[at], runes[at + 1] ?? runes[at]];
		for (let code = first; code <= Math.min(last, 127); code++) characters.add(String.fromCharCode(code).toLowerCase());
		if (last > 127) characters.add(first === last && FOLDED.get(first) || "\u0080");
	}
	return characters;
}
function walk(program, start, stopsAt) {
	const places = new Set([start]);
	for (const place of places) {
		if (readsCharacter(program[place].op) && stopsAt(place)) continue;
		const next = successorsOf(program[place]);
		if (!next) return false;
		for (const successor of next) places.add(successor);
	}
	return true;
}
function prefixFinder(program, most) {
	const known = new Map();
	function expand(start, length) {
		const prefixes = new Set();
		let isOpen = false;
		return walk(program, start, (place) => {
			const characters = isOpen ? void 0 : charactersOf(program[place]);
			const rests = characters && characters.size <= most ? prefixesAt(program[place].out, length - 1) : void 0;
			for (const rest of rests ?? []) for (const character of characters) prefixes.add(character + rest);
			isOpen ||= !rests || prefixes.size > most;
			return true;
		}) && !isOpen ? [...prefixes] : void 0;
	}
	function prefixesAt(start, length) {
		if (length === 0) return [""];
		const key = `${start} ${length}`;
		if (!known.has(key)) known.set(key, expand(start, length));
		return known.get(key);
	}
	return prefixesAt;
}
function isUsable(literal) {
	return literal === "\u0080" || !(literal.includes("\u0080") || TOO_COMMON.test(literal));
}
function literalsOfPattern(source) {
	const { inst: program, start } = RE2JS.compile(source).re2().prog;
	if (program.length > MAX_INSTRUCTIONS) return void 0;
	for (const { length, most } of ATTEMPTS) {
		const prefixesAt = prefixFinder(program, most);
		const literals = new Set();
		if (walk(program, start, (place) => {
			const prefixes = prefixesAt(place, length);
			if (!prefixes?.every(isUsable)) return false;
			for (const prefix of prefixes) literals.add(prefix);
			return true;
		})) return [...literals];
	}
}
// src/rules/redact/user-pattern.ts
var user_pattern_exports = __exportAll({ compilePattern: () => compilePattern });
const UNTIMED_MATCHES = 8;
const BUDGET_MICROSECONDS = 2e5;
const BUDGET_FOR_EACH_CHARACTER = 3;
function cpuMicroseconds() {
	const { user, system } = process.cpuUsage();
	return user + system;
}
function compile(source) {
	try {
		return RE2JS.compile(source, RE2JS.MULTILINE);
	} catch (error) {
		const cause = error instanceof RE2JSSyntaxException ? error.getDescription() : messageOf(error);
		const advice = /\(\?<?[=!]|\\[1-9]/.test(source) ? "Patterns are RE2, which has no look-around and no back-references: match the whole text instead." : "Patterns are RE2: put \\ before a character such as ( [ * + ? to match it as it is.";
		throw new UsageError(`This pattern is not valid: ${cause}. ${advice}`);
	}
}
function finderOf(pattern) {
	return (text, found) => {
		if (!pattern.test(text)) return;
		const matcher = pattern.matcher(text);
		let deadline = 1e400;
		for (let matches = 1; matcher.find(); matches++) {
			if (matcher.end() > matcher.start()) found.push([matcher.start(), matcher.end()]);
			if (matches === UNTIMED_MATCHES) deadline = cpuMicroseconds() + BUDGET_MICROSECONDS + BUDGET_FOR_EACH_CHARACTER * text.length;
			else if (matches > UNTIMED_MATCHES && cpuMicroseconds() > deadline) {
				log.warnOnce("slow pattern", "A pattern under redact is too slow on a line with many matches, so the rest of that line is masked. Make the pattern more specific.");
				found.push([matcher.start(), text.length]);
				return;
			}
		}
	};
}
function compilePattern(source) {
	const pattern = compile(source);
	if (pattern.test("")) throw new UsageError("This pattern matches empty text. Make it need a character, as with + in place of *.");
	return {
		source,
		find: finderOf(pattern),
		test: (text) => pattern.test(text),
		literals: literalsOfPattern(source)
	};
}
export { compileRegex, pattern_literals_exports, regex_exports, user_pattern_exports };
