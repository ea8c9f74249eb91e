import { __exportAll } from "./rolldown-runtime.js";
import { UsageError, defineCommand, log, messageOf, plural, printable, printableJson } from "./common.js";
import { ApiError, MAX, PERIOD_FLAGS, SERVER_FLAGS, callApi, connectionOf, exitWhenPipeCloses, jobPath, painter, parseWhole, periodOf, wantsColour, withTokenAdvice } from "./failures.js";
import { FIELDS, FIELD_NAMES, QueryError, foldCase, leavesOf, meantField, parseQuery, quoteValue } from "./rules.js";
import { compileRegex } from "./patterns.js";
const { setTimeout } = globalThis.process.getBuiltinModule("node:timers/promises");
// src/query/search/dialect.ts
const SHOWN_MARKER = /^(error|warning|notice|debug):(?: |$)/;
function textAsShown(pattern) {
	const typed = {
		kind: "text",
		pattern
	};
	const [first = "", ...rest] = pattern;
	if (!SHOWN_MARKER.test(first)) return typed;
	return {
		kind: "or",
		terms: [typed, {
			kind: "text",
			pattern: [first.replace(SHOWN_MARKER, "##[$1]"), ...rest]
		}]
	};
}
function tryParseWith(text, compileRegex) {
	try {
		return { query: parseQuery(text, {
			compileRegex,
			knowsOutcomes: true,
			text: textAsShown
		}) };
	} catch (error) {
		if (error instanceof QueryError) return { mistake: error };
		throw error;
	}
}
// src/query/search/skim-search.ts
const ONLY_IN_RE2 = /\(\?(?!:)|\[:|\\[pPQAzC\d]|\\x\{/;
const ESCAPE_OR_CLASS = /\\.|\[(?:\\.|[^\\\]])*\]/gs;
const CHARACTERS_BY_REPEATS = [
	4e3,
	500,
	150,
	60
];
const MAX_CHOICES = 5;
function safeLength(source) {
	const shape = source.replace(ESCAPE_OR_CLASS, "x").replaceAll("(?:", "(");
	const count = (expression) => shape.match(expression)?.length ?? 0;
	if (count(/\)[*+{]/g) > 0 || count(/[?|]/g) > MAX_CHOICES) return 0;
	return CHARACTERS_BY_REPEATS[count(/[*+{]/g)] ?? 0;
}
function approximateRegex(source) {
	const expression = ONLY_IN_RE2.test(source) ? void 0 : new RegExp(source, "gim");
	const length = safeLength(source);
	const find = (text) => expression && length > 0 ? [...text.slice(0, length).matchAll(expression)].map(({ 0: found, index }) => [index, index + found.length]) : [];
	return {
		source,
		find,
		test: (text) => find(text).length > 0
	};
}
function skimSearch(text = "") {
	return tryParseWith(text, approximateRegex);
}
// src/query/search/pasted.ts
const MAX_PHRASE_LENGTH = 1e3;
const COLOUR_CODE = /(?:\x1b|\^\[|\u241B)\[[\d;]*[A-Za-z]/g;
const CONTROL_ESCAPE = /\\x([0189][\da-f]|7f)|\\u(202[a-e]|206[6-9])/g;
const ISO_TIME = String.raw`\ufeff?\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d+Z`;
const PREFIXES = [
	new RegExp(String.raw`^${ISO_TIME} (?:trace|debug|info|warn|error|fatal) ?(?: \[.*?\])?[:-] `),
	new RegExp(String.raw`^(?:[^\t]*\t[^\t]*\t)?${ISO_TIME} `),
	/^\w{3}, \d\d \w{3} \d{4} \d\d:\d\d:\d\d GMT\s+/
];
function phraseOf(text) {
	return `"${[...text.split(/[\r\n]+/).map((line) => line.trim()).reduce((best, line) => line.length > best.length ? line : best)].slice(0, MAX_PHRASE_LENGTH).join("").replace(/"|\\(?=["\\*]|$)/g, "\\$&")}"`;
}
function regexTermOf(expression) {
	return `regex:/${expression.replace(/\\.|\//gs, (found) => found === "/" ? "\\/" : found)}/`;
}
function undecorated(text) {
	const bare = (line) => line.replace(PREFIXES.find((prefix) => prefix.test(line)) ?? /^/, "").replace(COLOUR_CODE, "").replace(CONTROL_ESCAPE, (_, short, long) => String.fromCharCode(parseInt(short ?? long, 16))).replace(/^\s*[\u2026\u25B6\u25BC]|\u2026\s*$/g, "").replaceAll("\u00A0", " ");
	return text.split("\n").map(bare).join("\n");
}
const ADDRESS = /^(?:https?:\/\/)?[\w.:-]+\/([\w.-]+\/[\w.-]+)\/((?:actions\/runs|runs|commit|pull)\/[^?#]+)/;
function fieldsOfAddress(word) {
	const [, repository, path] = ADDRESS.exec(word) ?? [];
	if (!repository || !path) return [];
	const repo = `repo:${quoteValue(repository)}`;
	const idAfter = (name) => new RegExp(`(?:^|/)${name}/([\\da-f]+)`, "i").exec(path)?.[1];
	const [run, attempt, job] = [
		idAfter("actions/runs"),
		idAfter("attempts"),
		idAfter("jobs?")
	];
	if (run) {
		const ofRun = `${repo} run:${run}${attempt ? ` attempt:${attempt}` : ""}`;
		return job ? [`${repo} job_id:${job}`, `${ofRun} -job_id:*`] : [ofRun];
	}
	const ids = {
		job_id: idAfter("runs"),
		sha: idAfter("commits?"),
		pr: idAfter("pull")
	};
	return Object.entries(ids).flatMap(([field, id]) => id ? [`${repo} ${field}:${id}`] : []);
}
function fieldsNamedBy(word) {
	return [
		.../^\d{1,20}$/.test(word) ? [`run:${word}`, `job_id:${word}`] : [],
		.../^[\da-f]{7,40}$/i.test(word) ? [`sha:${word}`] : [],
		...fieldsOfAddress(word)
	];
}
// src/query/search/hints.ts
const OPERATORS = {
	"||": "OR",
	"|": "OR",
	"&&": "AND"
};
const SAME_FIELD = /^(?:severity|status|conclusion|commit|ref|repository)$/i;
const KNOWN_ATTRIBUTE = /^(?:github(?!\.com$)|cicd|vcs|k8s|service|event|error|log|trace|span|json)\./;
function isKnownField(leaf) {
	return "attribute" in leaf ? KNOWN_ATTRIBUTE.test(leaf.attribute) : leaf.kind !== "text";
}
const replacing = (expression, replacement) => (text) => text.split(/("(?:\\.|[^\\"])*")/s).map((part, index) => index % 2 ? part : part.replace(expression, replacement)).join("");
function asField(whole, name, sign) {
	const field = SAME_FIELD.test(name) ? meantField(name) : name;
	if (!FIELD_NAMES.includes(field.toLowerCase()) && !KNOWN_ATTRIBUTE.test(field)) return whole;
	return sign === "!=" ? `-${field}:` : `${field}:${/[<>]/.test(sign) ? sign : ""}`;
}
function straightenQuotes(text) {
	return text.replace(/[\u201C\u201D\u201E\u00AB\u00BB]/g, "\"").replace(/[\u2018\u2019]/g, "'");
}
function asRegex(text) {
	const marked = text.replace(/(?<=^|\s)regex:(\\\S*)/i, "regex:/$1/").replace(/(?<=^|\s)\/.+\/i?(?=\s|$)/, (found) => /(?<!\\)\/./.test(found.slice(1, -1)) ? found : `regex:${found}`);
	if (marked !== text || /regex:/i.test(text)) return marked;
	return /\.[*+?]|\\[dswb](?![a-z])|\[[^\]]+\][*+{]|\w\|\w|^\^|\$$/.test(text) ? regexTermOf(text) : text;
}
const HABITS = [
	["A phrase stands between straight double quotes.", (text) => straightenQuotes(text).replace(/(?<=^|[\s(:=-])['`]([^'`"]+)['`](?=[\s)]|$)/g, "\"$1\"")],
	["A field is written with a colon and no space.", replacing(/(?<=^|[\s(-])([a-z][\w.]*) ?(!=|==?|[<>]=?|:(?= )) ?/gi, asField)],
	["AND, OR and NOT are written in capitals.", replacing(/(?<=\s)(?:or|and|\|\|?|&&)(?=\s)|(?<=^|[\s(])not(?=\s)/gi, (word) => OPERATORS[word] ?? word.toUpperCase())],
	["A - excludes a term, and every other term is required.", replacing(/(?<=^|[\s(])[!+](?=\w|$)/g, (sign) => sign === "!" ? "-" : "")],
	["A repository's name starts with its owner.", replacing(/(?<=^|[\s(-])repo:(?=[\w.-]+(?:[\s)]|$))/g, () => "repo:*/")],
	["A regular expression is written as regex:/\u2026/.", asRegex]
];
function plainReading(typed) {
	const text = undecorated(typed).trim();
	const { query } = skimSearch(typed);
	if (!text || /^"[^"]*"$/.test(text)) return void 0;
	if (query && text === typed.trim()) {
		const leaves = leavesOf(query).map(({ leaf }) => leaf);
		if (leaves.every(({ kind }) => kind === "text") && !/["*\\()]|(?:^|\s)(?:-|NOT\b)/.test(text) || leaves.every(isKnownField)) return void 0;
	}
	return {
		q: phraseOf(text),
		message: "It can be read as plain text."
	};
}
function hintsFor(typed) {
	if (typed.length > 8192) return [];
	let q = typed;
	const messages = [];
	for (const [message, rewrite] of HABITS) {
		const rewritten = rewrite(q);
		if (rewritten !== q) messages.push(message);
		q = rewritten;
	}
	const plain = plainReading(typed);
	return [...q === typed ? [] : [{
		q,
		message: messages.join(" ")
	}], ...plain ? [plain] : []].filter((hint) => skimSearch(hint.q).query);
}
// src/query/search/parse-search.ts
function tryParse(text = "") {
	return tryParseWith(text, compileRegex);
}
function parseSearch(text) {
	const { query, mistake } = tryParse(text);
	if (!query) throw mistake;
	return query;
}
// src/query/highlight.ts
const MAX_RUNS = 400;
function apartFromMarker(text) {
	return /^(##\[\w+\])(.+)/s.exec(text)?.slice(1) ?? [text];
}
function needlesOf(query) {
	return leavesOf(query).flatMap(({ leaf, negated }) => {
		if (negated) return [];
		if (leaf.kind === "regex") return [leaf.regex];
		return leaf.kind === "text" ? leaf.pattern.filter(Boolean).flatMap(apartFromMarker) : [];
	});
}
function highlight(text, needles) {
	if (needles.length === 0) return [{
		text,
		matched: false
	}];
	const folded = foldCase(text.replaceAll("\u0130", "i"));
	const marks = new Uint8Array(text.length);
	for (const each of needles) {
		if (typeof each !== "string") {
			for (const [start, end] of each.find(text)) marks.fill(1, start, end);
			continue;
		}
		const needle = each.replaceAll("i\u0307", "i");
		for (let at = folded.indexOf(needle); at >= 0; at = folded.indexOf(needle, at + needle.length)) marks.fill(1, at, at + needle.length);
	}
	const runs = [];
	for (let start = 0; start < text.length;) {
		const matched = marks[start] === 1 && runs.length < MAX_RUNS;
		const change = runs.length < MAX_RUNS ? marks.indexOf(matched ? 0 : 1, start) : -1;
		const end = change < 0 ? text.length : change;
		runs.push({
			text: text.slice(start, end),
			matched
		});
		start = end;
	}
	return runs;
}
// src/cli/search/search-output.ts
const LEVEL_STYLES = {
	warn: "yellow",
	error: "red",
	fatal: "red"
};
function print(line) {
	process.stdout.write(`${line}\n`);
}
const printJson = (value) => print(printableJson(value));
const jsonOutput = {
	record: (record, isMatch) => printJson(isMatch ? record : {
		...record,
		context: true
	}),
	gap() {},
	counts: (field, values) => values.forEach((count) => printJson({
		field,
		...count
	}))
};
function sourceOf({ attributes }) {
	return [jobPath(attributes), attributes[FIELDS.step]].filter(Boolean).join(" \u203A ") || (attributes["service.name"] ?? "");
}
function textOutput({ colour, headings }) {
	const paint = painter(colour);
	let heading;
	return {
		record(record, isMatch, needles) {
			const source = sourceOf(record);
			if (headings && source !== heading) print(`${heading === void 0 ? "" : "\n"}${paint("heading", source)}`);
			heading = source;
			const start = [
				paint("dim", `${record.time.slice(0, 23)}Z`),
				paint(LEVEL_STYLES[record.level] ?? "dim", record.level.padEnd(5)),
				...headings || !source ? [] : [paint("heading", `[${source}]`)]
			].join(" ");
			for (const line of record.body.split(/\r?\n/)) {
				const text = highlight(line, isMatch && colour ? needles : []).map((run) => paint(run.matched ? "match" : isMatch ? void 0 : "dim", run.text));
				print(`${start}${isMatch ? ":" : "-"} ${text.join("")}`);
			}
		},
		gap: () => print(paint("dim", "--")),
		counts(_, values) {
			const width = String(values[0]?.count).length;
			for (const { value, count } of values) print(`${String(count).padStart(width)}  ${value ? paint(void 0, value) : paint("dim", "(none)")}`);
		}
	};
}
// src/cli/search/search-session.ts
const POLL_MS = 500;
function forShell(text) {
	return `'${printable(text).replaceAll("'", "'\\''")}'`;
}
function offer(hints = []) {
	for (const { q, message } of hints) log.info(`${message} Try: runnertap search ${forShell(q)}`);
}
function heed(selection, { readAs, hints }) {
	if (readAs) {
		log.info(`${readAs.message} Searching for ${forShell(readAs.q)}`);
		selection.q = readAs.q;
	}
	offer(hints);
}
async function latest({ connection, selection, limit }) {
	const records = [];
	let cursor;
	do {
		const page = await callApi(connection, "search", {
			...selection,
			cursor,
			limit: Math.min(MAX.records, limit - records.length)
		});
		if (!cursor) heed(selection, page);
		records.push(...page.records);
		cursor = page.next;
	} while (cursor && records.length < limit);
	return {
		records: records.reverse(),
		more: cursor !== void 0
	};
}
async function showWithContext({ connection, context, output }, matches, needles) {
	const matched = new Set(matches.map(({ uid }) => uid));
	const runOf = new Map();
	const runs = [];
	for (const match of matches) {
		const asked = {
			ref: match.ref,
			lines: Math.max(context.before, context.after)
		};
		const { before, after } = await callApi(connection, "context", asked);
		const lines = [
			...before.slice(Math.max(0, before.length - context.before)),
			match,
			...after.slice(0, context.after)
		];
		const run = lines.map(({ uid }) => runOf.get(uid)).find(Boolean) ?? runs[runs.push([]) - 1];
		for (const line of lines.filter(({ uid }) => !runOf.has(uid))) {
			runOf.set(line.uid, run);
			run.push(line);
		}
	}
	runs.forEach((run, index) => {
		if (index > 0) output.gap();
		for (const line of run) output.record(line, matched.has(line.uid), needles);
	});
}
async function show(search, records) {
	if (records.length === 0) return;
	const { query } = tryParse(search.selection.q);
	const needles = query ? needlesOf(query) : [];
	if (search.context.before + search.context.after > 0) await showWithContext(search, records, needles);
	else for (const record of records) search.output.record(record, true, needles);
}
async function searchOnce(search) {
	const { records, more } = await latest(search);
	await show(search, records);
	if (more) log.info(`More than ${plural(records.length, "record")} matched. Raise --limit to see earlier ones.`);
	return records.length > 0;
}
async function follow(search) {
	const { connection, selection } = search;
	let cursor = (await callApi(connection, "tail", selection)).next;
	const { records } = await latest(search);
	await show(search, records);
	const shown = new Set(records.map(({ uid }) => uid));
	let found = records.length > 0;
	while (!connection.signal?.aborted) {
		try {
			const page = await callApi(connection, "tail", {
				...selection,
				cursor
			});
			if (log.forget("server")) log.info("The server answers again.");
			await show(search, page.records.filter(({ uid }) => !shown.has(uid)));
			found ||= page.records.length > 0;
			cursor = page.next;
			if (page.more) continue;
		} catch (error) {
			if (connection.signal?.aborted) break;
			if (!(error instanceof ApiError && error.passing)) throw error;
			log.warnOnce("server", `${error.message} Trying again.`);
		}
		await setTimeout(POLL_MS);
	}
	return found;
}
// src/cli/search/search.ts
var search_exports = __exportAll({ command: () => command });
const EXIT = {
	found: 0,
	none: 1,
	error: 2
};
const MAX_LIMIT = 1e6;
const SHOWN_AROUND_MISTAKE = 50;
function pointAt(query, { message, position, length }) {
	const before = printable(query.slice(Math.max(0, position - SHOWN_AROUND_MISTAKE), position));
	const rest = printable(query.slice(position, position + SHOWN_AROUND_MISTAKE));
	log.error(message);
	console.error(`  ${before}${rest}\n  ${" ".repeat(before.length)}${"^".repeat(Math.min(length, SHOWN_AROUND_MISTAKE))}`);
}
function queryOf(words, flags) {
	const text = words.join(" ");
	if (flags["fixed-strings"] && flags.regex) throw new UsageError("--fixed-strings does not go with --regex.");
	if (flags["fixed-strings"]) return phraseOf(undecorated(text));
	if (flags.regex) return regexTermOf(text);
	for (const word of words.filter((each) => /^-[a-z]{1,2}\d*$/i.test(each))) log.warn(`${word} is no flag of search, so it leaves out the lines that hold "${word.slice(1)}". See --help.`);
	return text;
}
const command = defineCommand({
	usage: "QUERY [flags]",
	about: "Searches the logs in a runnertap serve. Like grep, it exits with 0 for a match, 1 for none, and 2 for an error.",
	examples: [
		`runnertap search 'branch:main level:error "connection refused"' --since 7d`,
		"runnertap search ECONNRESET --count-by runner",
		`runnertap search 'result:failure regex:/exit code 13[79]/' -C 3`,
		"runnertap search repo:acme/shop --follow"
	],
	takesWords: true,
	flags: {
		...SERVER_FLAGS,
		...PERIOD_FLAGS,
		limit: {
			value: "N",
			default: "100",
			help: "Show the latest N matches, or the N commonest values."
		},
		context: {
			value: "N",
			short: "C",
			default: "0",
			help: "Show N lines of the same step before and after each match."
		},
		"before-context": {
			value: "N",
			short: "B",
			help: "Show N lines before each match."
		},
		"after-context": {
			value: "N",
			short: "A",
			help: "Show N lines after each match."
		},
		"fixed-strings": {
			short: "F",
			help: "Take the whole query as plain text."
		},
		regex: {
			short: "E",
			help: "Take the whole query as a regular expression, in RE2."
		},
		"ignore-case": {
			short: "i",
			help: "Changes nothing, since letter case is always ignored."
		},
		follow: {
			short: "f",
			help: "Go on showing matches as they arrive."
		},
		"count-by": {
			value: "FIELD",
			help: "Count the matches for each value of a field, instead of showing them."
		},
		json: { help: "Print one JSON object for each record or value." }
	},
	async run(flags, words) {
		const field = flags["count-by"];
		const around = parseWhole(flags.context, "--context", 0, MAX.context);
		const lines = (name) => flags[name] ? parseWhole(flags[name], `--${name}`, 0, MAX.context) : around;
		const context = {
			before: lines("before-context"),
			after: lines("after-context")
		};
		const limit = parseWhole(flags.limit, "--limit", 1, field ? MAX.values : MAX_LIMIT);
		if (field && (flags.follow || context.before + context.after > 0)) throw new UsageError("--count-by does not go with --follow or --context.");
		if (field?.includes(",")) throw new UsageError("--count-by takes one field.");
		if (flags.follow && flags.until) throw new UsageError("--follow does not go with --until.");
		const q = queryOf(words, flags);
		const selection = {
			q,
			...periodOf(flags)
		};
		const connection = connectionOf(flags);
		exitWhenPipeCloses();
		const { mistake } = tryParse(q);
		try {
			if (mistake && q.length > 8192) throw mistake;
			const headings = Boolean(process.stdout.isTTY);
			const output = flags.json ? jsonOutput : textOutput({
				colour: wantsColour(process.env, headings),
				headings
			});
			if (field) {
				const answer = await callApi(connection, "counts", {
					...selection,
					by: field,
					limit
				});
				const { values } = answer.fields[0];
				heed(selection, answer);
				output.counts(field, values);
				return values.length > 0 ? EXIT.found : EXIT.none;
			}
			if (flags.follow) {
				const stop = new AbortController();
				process.once("SIGINT", () => stop.abort()).once("SIGTERM", () => stop.abort());
				connection.signal = stop.signal;
			}
			return await (flags.follow ? follow : searchOnce)({
				connection,
				selection,
				limit,
				context,
				output
			}) ? EXIT.found : EXIT.none;
		} catch (error) {
			const advised = withTokenAdvice(error, connection);
			if (advised !== error) throw advised;
			if (!mistake || selection.q !== q) throw new UsageError(messageOf(error));
			pointAt(q, mistake);
			if (!mistake.suggestion) offer(hintsFor(q));
			return EXIT.error;
		}
	}
});
export { fieldsNamedBy, hintsFor, isKnownField, parseSearch, phraseOf, search_exports, straightenQuotes, tryParse, undecorated };
