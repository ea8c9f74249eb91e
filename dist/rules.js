import { __exportAll } from "./rolldown-runtime.js";
import { HEADER_NAME, KIB, PROTOCOLS, SEVERITY, UsageError, didYouMean, distance, log, messageOf, nearest, parseDuration, plural, readTextFile } from "./common.js";
import { DEFAULT_OUTPUT, defaultRules, lotOf, severityOf } from "./ship.js";
const { dirname, resolve } = globalThis.process.getBuiltinModule("node:path");
import { require_dist } from "./vendor/yaml.js";
// src/query/fields.ts
const FIELDS = {
	repo: "github.repository",
	owner: "vcs.owner.name",
	workflow: "cicd.pipeline.name",
	job: "cicd.pipeline.task.name",
	job_id: "cicd.pipeline.task.run.id",
	step: "github.step.name",
	branch: "vcs.ref.head.name",
	sha: "vcs.ref.head.revision",
	run: "cicd.pipeline.run.id",
	attempt: "github.run.attempt",
	pr: "vcs.change.id",
	actor: "github.actor",
	trigger: "github.event.name",
	runner: "cicd.worker.name"
};
const OUTCOME_FIELDS = [
	"result",
	"failure",
	"kind"
];
const RESULTS = [
	"success",
	"failure",
	"cancellation",
	"error",
	"skip"
];
const RECORD_FIELD_NAMES = [...Object.keys(FIELDS), "level"];
const FIELD_NAMES = [...RECORD_FIELD_NAMES, ...OUTCOME_FIELDS];
function outcomeFieldOf(field) {
	return OUTCOME_FIELDS.find((name) => name === field.toLowerCase());
}
function attributeOf(field) {
	if (field.startsWith("@")) return field.slice(1) || void 0;
	const short = field.toLowerCase();
	if (Object.hasOwn(FIELDS, short)) return FIELDS[short];
	return field.includes(".") ? field : void 0;
}
const LEVELS = [
	"trace",
	"debug",
	"info",
	"warn",
	"error",
	"fatal"
];
function knownSeverity(severity) {
	return severity >= 1 && severity <= 24 ? severity : 9;
}
function levelOf(severity) {
	return LEVELS[knownSeverity(severity) - 1 >> 2];
}
function severitiesOf(level) {
	const min = LEVELS.indexOf(level) * 4 + 1;
	return {
		min,
		max: min + 3
	};
}
const ATTRIBUTES = {
	service: "service.name",
	jobUid: "github.job.uid",
	jobResult: "cicd.pipeline.task.run.result",
	jobDuration: "github.job.duration",
	stepId: "github.step.id",
	stepNumber: "github.step.number",
	stepResult: "github.step.result",
	stepDuration: "github.step.duration",
	line: "github.log.line",
	uid: "log.record.uid",
	event: "event.name",
	traceId: "trace.id",
	spanId: "span.id"
};
const GAP_EVENT = "runnertap.lines.dropped";
// src/query/ast.ts
const NUMBER = /^-?[0-9]{1,30}(\.[0-9]{1,30})?(e[-+]?[0-9]{1,2})?$/;
function foldCase(text) {
	return text.toLowerCase().replaceAll("\u03C2", "\u03C3");
}
function leavesOf(query, negated = false) {
	if ("terms" in query) return query.terms.flatMap((term) => leavesOf(term, negated));
	return query.kind === "not" ? leavesOf(query.term, !negated) : [{
		leaf: query,
		negated
	}];
}
function fieldsOf(query) {
	const leaves = leavesOf(query).map(({ leaf }) => leaf);
	return {
		attributes: [...new Set(leaves.flatMap((leaf) => "attribute" in leaf ? [leaf.attribute] : []))],
		body: leaves.some(({ kind }) => kind === "text" || kind === "regex"),
		level: leaves.some(({ kind }) => kind === "level")
	};
}
// src/query/error.ts
var QueryError = class extends UsageError {
	position;
	length;
	suggestion;
	constructor(cause, place, advice = "", suggestion) {
		const meant = suggestion === void 0 ? "" : ` Did you mean ${suggestion}?`;
		super(`${cause} (column ${place.start + 1} of the query).${meant}${advice && ` ${advice}`}`);
		this.position = place.start;
		this.length = Math.max(1, place.end - place.start);
		this.suggestion = suggestion;
	}
};
// src/query/pattern.ts
const LONGEST_NATIVE_NEEDLE = 250;
function linearFinder(needle) {
	const borders = new Int32Array(needle.length);
	const advance = (matched, code) => {
		while (matched > 0 && needle.charCodeAt(matched) !== code) matched = borders[matched - 1];
		return needle.charCodeAt(matched) === code ? matched + 1 : 0;
	};
	for (let i = 1; i < needle.length; i++) borders[i] = advance(borders[i - 1], needle.charCodeAt(i));
	return (text, from) => {
		for (let i = from, matched = 0; i < text.length; i++) {
			matched = advance(matched, text.charCodeAt(i));
			if (matched === needle.length) return i + 1 - matched;
		}
		return -1;
	};
}
function finderOf$1(needle) {
	return needle.length > LONGEST_NATIVE_NEEDLE ? linearFinder(needle) : (text, from) => text.indexOf(needle, from);
}
function sequenceFinder(pieces) {
	const finders = pieces.map(finderOf$1);
	return (text, from) => {
		for (let i = 0; i < finders.length; i++) {
			const found = finders[i](text, from);
			if (found < 0) return -1;
			from = found + pieces[i].length;
		}
		return from;
	};
}
function wholeMatcher(pattern) {
	const first = pattern[0];
	if (pattern.length === 1) return (value) => value === first;
	const last = pattern.at(-1);
	const findMiddle = sequenceFinder(pattern.slice(1, -1));
	return (value) => {
		if (value === "" || !value.startsWith(first) || !value.endsWith(last)) return false;
		const end = findMiddle(value, first.length);
		return end >= 0 && end <= value.length - last.length;
	};
}
function repositoryPattern(text, what) {
	if (!/^[\w.*/-]+$/.test(text) || !/[/*]/.test(text)) throw new UsageError(`${what} has a repository pattern that is not like acme/shop or acme/*.`);
	return foldCase(text).split(/\*+/);
}
// src/query/conditions.ts
const SYNONYMS = new Map(Object.entries({
	severity: "level",
	commit: "sha",
	ref: "branch",
	event: "trigger",
	user: "actor",
	org: "owner",
	status: "result",
	conclusion: "result",
	is: "result",
	fingerprint: "failure",
	run_id: "run",
	re: "regex",
	regexp: "regex"
}));
const RESULT_SYNONYMS = new Map(Object.entries({
	passed: "success",
	succeeded: "success",
	failed: "failure",
	cancelled: "cancellation",
	canceled: "cancellation",
	skipped: "skip"
}));
function levelRange(value) {
	const name = value.pattern.join("*");
	if (/^\d+$/.test(name) && Number(name) >= 1 && Number(name) <= 24) return {
		min: Number(name),
		max: Number(name)
	};
	if (name === "*") return {
		min: 1,
		max: 24
	};
	const level = LEVELS.find((known) => known === name.replace(/^warning$/, "warn") || name.endsWith("*") && known.startsWith(name.slice(0, -1)));
	if (level) return severitiesOf(level);
	const advice = `The levels are ${LEVELS.join(", ")}.`;
	throw new QueryError(`There is no level ${value.source}`, value, advice, nearest(name, LEVELS));
}
const levelCondition = (comparison, value) => {
	const { min, max } = levelRange(value);
	if (comparison === void 0) return {
		kind: "level",
		min,
		max
	};
	return comparison.startsWith(">") ? {
		kind: "level",
		min: comparison === ">" ? max + 1 : min,
		max: 24
	} : {
		kind: "level",
		min: 1,
		max: comparison === "<" ? min - 1 : max
	};
};
function attributeCondition(attribute) {
	return (comparison, value) => {
		const text = value.pattern.join("*");
		if (comparison === void 0) return {
			kind: "match",
			attribute,
			pattern: attribute === FIELDS.sha && /^[0-9a-f]{7,39}$/.test(text) ? [text, ""] : value.pattern
		};
		if (!NUMBER.test(text)) throw new QueryError(`${comparison} compares numbers, and ${value.source} is not one`, value);
		return {
			kind: "compare",
			attribute,
			comparison,
			number: Number(text)
		};
	};
}
function outcomeCondition(field) {
	return (comparison, value) => {
		if (comparison) throw new QueryError(`${comparison} compares numbers, and ${field} is not one`, value);
		if (field !== "result") return {
			kind: "outcome",
			field,
			pattern: value.pattern
		};
		const name = value.pattern.join("*");
		const pattern = RESULT_SYNONYMS.has(name) ? [RESULT_SYNONYMS.get(name)] : value.pattern;
		if (name === "" || RESULTS.some(wholeMatcher(pattern))) return {
			kind: "outcome",
			field,
			pattern
		};
		const meant = nearest(name, [...RESULTS, ...RESULT_SYNONYMS.keys()]);
		const advice = `The results are ${RESULTS.join(", ")}. A job that has none yet matches -result:*.`;
		throw new QueryError(`There is no result ${value.source}`, value, advice, meant);
	};
}
function meantField(name) {
	return SYNONYMS.get(name.toLowerCase()) ?? nearest(name, FIELD_NAMES);
}
function conditionOf(name, start) {
	if (name.toLowerCase() === "level") return levelCondition;
	const outcome = outcomeFieldOf(name);
	if (outcome) return outcomeCondition(outcome);
	const attribute = attributeOf(name);
	if (attribute !== void 0) return attributeCondition(attribute);
	throw new QueryError(`There is no field "${name}"`, {
		start,
		end: start + name.length
	}, `Put text that holds a colon in quotes, or write @${name} for an attribute of that name.`, meantField(name));
}
function attributeOfField(name) {
	const attribute = attributeOf(name);
	if (attribute !== void 0 || name.toLowerCase() === "level" || outcomeFieldOf(name)) return attribute;
	const meant = meantField(name);
	const hint = meant ? `Did you mean ${meant}?` : `The fields are ${FIELD_NAMES.join(", ")}, and any attribute.`;
	throw new UsageError(`There is no field "${name}". ${hint}`);
}
// src/query/scanner.ts
const ESCAPABLE_IN_QUOTES = /["\\*]/;
const ESCAPABLE = /[\s"\\*():,<>-]/;
var Scanner = class {
	position = 0;
	text;
	constructor(text) {
		this.text = text;
	}
	peek(expression) {
		expression.lastIndex = this.position;
		return expression.exec(this.text)?.[0];
	}
	take(expression) {
		const match = this.peek(expression);
		this.position += match?.length ?? 0;
		return match;
	}
	hasMore() {
		this.take(/\s+/y);
		return this.position < this.text.length;
	}
	value(of) {
		const start = this.position;
		const quoted = this.take(/"/y) !== void 0;
		const ends = quoted ? /"/ : of === "field" ? /[\s(),]/ : /[\s()]/;
		const escapable = quoted ? ESCAPABLE_IN_QUOTES : ESCAPABLE;
		const pieces = [""];
		for (; this.position < this.text.length; this.position++) {
			let character = this.text[this.position];
			if (ends.test(character)) break;
			if (character === "*" && !(quoted && of === "body")) {
				if (pieces.length === 1 || pieces.at(-1)) pieces.push("");
				continue;
			}
			if (character === "\\" && escapable.test(this.text[this.position + 1] ?? "")) character = this.text[++this.position];
			pieces[pieces.length - 1] += character;
		}
		if (quoted && !this.take(/"/y)) throw new QueryError("This quote is never closed", {
			start,
			end: start + 1
		});
		if (quoted && this.take(/\*+/y)) pieces.push("");
		return {
			pattern: pieces.map((piece) => foldCase(piece.replace(/\p{Surrogate}/gu, "\uFFFD"))),
			source: this.text.slice(start, this.position),
			start,
			end: this.position
		};
	}
};
function quoteValue(text) {
	return /^[\w./@+=#-]+$/.test(text) ? text : `"${text.replace(/["\\*]/g, "\\$&")}"`;
}
// src/query/parse.ts
const MAX_QUERY_LENGTH = 8192;
const MAX_QUERY_DEPTH = 20;
const MAX_QUERY_VALUES = 256;
const AND = /AND(?=[\s("]|$)/y;
const OR = /OR(?=[\s("]|$)/y;
const NOT = /NOT(?=[\s("]|$)|-(?=[^\s)-])/y;
const FIELD = /(?:@[^\s:()"]+|[A-Za-z_][\w-]*(?:\.[\w./-]*)?):/y;
const END_OF_TERMS = /\)|$|OR(?=[\s("]|$)/y;
const REGEX = /regex:(?![\s):\\]|\/\/|$)/iy;
const REGEX_VALUE = /\/(?:\\.|[^\\/])*\/|"(?:\\.|[^\\"])*"|[^\s()/"][^\s()]*(?![^\s)])/sy;
function usesRegex(text) {
	return /regex:/i.test(text);
}
function combine(kind, terms) {
	return terms.length === 1 ? terms[0] : {
		kind,
		terms
	};
}
var Parser = class {
	#scanner;
	#dialect;
	#depth = 0;
	#values = 0;
	constructor(text, dialect) {
		this.#scanner = new Scanner(text);
		this.#dialect = dialect;
	}
	query() {
		if (!this.#scanner.hasMore()) return {
			kind: "and",
			terms: []
		};
		const query = this.#or();
		if (this.#scanner.hasMore()) throw this.#error("This bracket was never opened");
		return query;
	}
	#error(cause, start = this.#scanner.position, length = 1) {
		return new QueryError(cause, {
			start,
			end: start + length
		});
	}
	#or(field) {
		const terms = [this.#and(field)];
		while (this.#operator(OR)) terms.push(this.#and(field));
		return combine("or", terms);
	}
	#and(field) {
		const terms = [this.#term(field)];
		while (!this.#atEndOfTerms()) {
			this.#operator(AND);
			terms.push(this.#term(field));
		}
		return combine("and", terms);
	}
	#atEndOfTerms() {
		return !this.#scanner.hasMore() || this.#scanner.peek(END_OF_TERMS) !== void 0;
	}
	#operator(expression) {
		this.#scanner.hasMore();
		const start = this.#scanner.position;
		const word = this.#scanner.take(expression);
		if (word && this.#atEndOfTerms()) throw this.#error(`${word} needs a term after it`, start, word.length);
		return word !== void 0;
	}
	#nested(start, read) {
		if (++this.#depth > MAX_QUERY_DEPTH) throw this.#error(`Brackets and NOTs are nested more than ${MAX_QUERY_DEPTH} deep`, start);
		const query = read();
		this.#depth--;
		return query;
	}
	#term(field) {
		const scanner = this.#scanner;
		scanner.hasMore();
		const start = scanner.position;
		const operator = scanner.peek(AND) ?? scanner.peek(OR);
		if (operator) throw this.#error(`${operator} needs a term before it`, start, operator.length);
		if (scanner.peek(/\)/y)) throw this.#error("This bracket was never opened");
		if (this.#operator(NOT)) return this.#nested(start, () => ({
			kind: "not",
			term: this.#term(field)
		}));
		if (scanner.peek(/\(/y)) return this.#group(field);
		if (scanner.take(REGEX)) return this.#regex();
		const named = this.#field();
		if (named && scanner.peek(/\(/y)) return this.#group(named);
		const condition = named ?? field;
		if (condition) return this.#valuesOf(condition);
		this.#countValue();
		const { pattern } = scanner.value("body");
		return this.#dialect.text?.(pattern) ?? {
			kind: "text",
			pattern
		};
	}
	#regex() {
		this.#countValue();
		const start = this.#scanner.position;
		const written = this.#scanner.take(REGEX_VALUE) ?? "";
		this.#scanner.take(/i/y);
		const place = {
			start,
			end: this.#scanner.position
		};
		if (!written || this.#scanner.peek(/[^\s)]/y)) throw new QueryError("This regular expression needs a slash at each end", place, "Write it as in regex:/exit (code|status) \\d+/, with \\/ for a slash.");
		const { compileRegex } = this.#dialect;
		if (!compileRegex) throw new QueryError("A regular expression cannot be used here", place);
		try {
			return {
				kind: "regex",
				regex: compileRegex(/^["/]/.test(written) ? written.slice(1, -1) : written)
			};
		} catch (error) {
			throw new QueryError("This regular expression is not valid", place, messageOf(error));
		}
	}
	#group(field) {
		const start = this.#scanner.position++;
		const unclosed = () => this.#error("This bracket is never closed", start);
		if (!this.#scanner.hasMore()) throw unclosed();
		if (this.#scanner.peek(/\)/y)) throw new QueryError("These brackets are empty", {
			start,
			end: start + 2
		}, "Put text that holds them in quotes.");
		const query = this.#nested(start, () => this.#or(field));
		if (!this.#scanner.take(/\)/y)) throw unclosed();
		return query;
	}
	#field() {
		const { text, position: start } = this.#scanner;
		const name = this.#scanner.peek(FIELD)?.slice(0, -1);
		if (name === void 0) return void 0;
		const end = start + name.length + 1;
		if (/^(?:[\s):\\]|\/\/|$)/.test(text.slice(end, end + 2)) && !RECORD_FIELD_NAMES.includes(name) && !name.startsWith("@")) return void 0;
		if (outcomeFieldOf(name) && !this.#dialect.knowsOutcomes) throw new QueryError(`A rule cannot use ${name}:`, {
			start,
			end: end - 1
		}, "A line is sent while its job runs, before the job's result is known. This field works only in a search.");
		this.#scanner.position = end;
		return conditionOf(name, start);
	}
	#valuesOf(condition) {
		const scanner = this.#scanner;
		const terms = [];
		do {
			this.#countValue();
			const comparison = scanner.take(/[<>]=?/y);
			const value = scanner.value("field");
			if (!value.source) {
				const cause = `A value must follow "${scanner.text[value.start - 1]}", with no space between`;
				throw this.#error(cause, value.start - 1);
			}
			terms.push(condition(comparison, value));
		} while (scanner.take(/,/y));
		return combine("or", terms);
	}
	#countValue() {
		if (++this.#values > MAX_QUERY_VALUES) throw this.#error(`There are more than ${MAX_QUERY_VALUES} words and values`);
	}
};
function parseQuery(text, dialect = {}) {
	if (text.length > 8192) {
		const place = {
			start: MAX_QUERY_LENGTH,
			end: text.length
		};
		throw new QueryError(`The query is longer than ${plural(MAX_QUERY_LENGTH, "character")}`, place);
	}
	return new Parser(text, dialect).query();
}
// src/rules/json-fields.ts
const JSON_PREFIX = "json.";
const JSON_LITERALS = ["{"];
const JSON_LIMITS = {
	line: 64 * KIB,
	fields: 64,
	depth: 4,
	name: 128,
	value: 1024
};
const STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"?|[-\d*][\d.eE+*-]*/g;
const NO_PLAIN_NUMBER = /\*\*\*|(?<![.\d])\d{16}/;
function looksLikeObject(line) {
	const text = line.trim();
	return line.length <= JSON_LIMITS.line && text.startsWith("{") && text.endsWith("}");
}
function parseObject(line) {
	if (!looksLikeObject(line)) return void 0;
	const text = line.trim();
	const quote = (token) => !token.startsWith("\"") && NO_PLAIN_NUMBER.test(token) ? `"${token}"` : token;
	try {
		return JSON.parse(NO_PLAIN_NUMBER.test(text) ? text.replace(STRING_OR_NUMBER, quote) : text);
	} catch {
		return;
	}
}
function stringOf(value, clean) {
	try {
		return JSON.stringify(value, (_, inner) => typeof inner === "string" ? clean(inner) : inner);
	} catch {
		return;
	}
}
function cut(text, length) {
	return text.length <= length ? text : text.slice(0, length).replace(/[\ud800-\udbff]$/, "");
}
function jsonFields(line, clean = (text) => text) {
	const root = parseObject(line);
	if (!root) return void 0;
	const fields = {};
	let room = JSON_LIMITS.fields;
	const objects = [{
		object: root,
		prefix: JSON_PREFIX,
		depth: 1
	}];
	for (const { object, prefix, depth } of objects) for (const [key, value] of Object.entries(object)) {
		const name = prefix + clean(key);
		if (value === null || key === "" || name.length > JSON_LIMITS.name || name in fields) continue;
		if (typeof value === "object" && !Array.isArray(value) && depth < JSON_LIMITS.depth) {
			objects.push({
				object: value,
				prefix: `${name}.`,
				depth: depth + 1
			});
			continue;
		}
		if (typeof value === "boolean" || Number.isFinite(value)) fields[name] = value;
		else {
			const text = typeof value === "object" ? stringOf(value, clean) : clean(String(value));
			if (text === void 0) continue;
			fields[name] = cut(text, JSON_LIMITS.value);
		}
		if (--room === 0) return fields;
	}
	return fields;
}
// src/rules/prefilter/literals.ts
const FOLDED_TO_ASCII = [
	"\u0130",
	"\u017F",
	"\u212A"
];
const RARE_LENGTH = 12;
const LIST_BITS = 24;
function rarityOf(literals) {
	const lengthOf = (literal) => literal === "\u0080" ? 1.5 : literal.length;
	return literals.reduce((least, literal) => Math.min(least, lengthOf(literal)), RARE_LENGTH);
}
function bitOfList(index) {
	return 1 << index % LIST_BITS;
}
function mergeLiterals(lists) {
	const bits = new Map();
	for (const [index, literals] of lists.entries()) for (const literal of literals.length > 0 ? [...literals, ...FOLDED_TO_ASCII] : []) bits.set(literal, (bits.get(literal) ?? 0) | bitOfList(index));
	return bits;
}
// src/rules/prefilter/query-literals.ts
function rarest(options) {
	return options.toSorted((a, b) => rarityOf(b.literals) - rarityOf(a.literals))[0];
}
function settleText(pattern) {
	return rarest(pattern.flatMap((piece) => foldCase(piece).match(/[\0-\x7f]+|[^\0-\x7f]/g) ?? []).map((run) => ({
		literals: [run < "\u0080" ? run : "\u0080"],
		answer: false
	}))) ?? {
		literals: [],
		answer: true
	};
}
function settleLeaf(leaf, ofRegex) {
	if (leaf.kind === "text") return settleText(leaf.pattern);
	if (leaf.kind === "level") return { literals: [] };
	if (leaf.kind === "regex") {
		const literals = ofRegex(leaf.regex);
		return literals && {
			literals,
			answer: false
		};
	}
	if (leaf.kind !== "match" && leaf.kind !== "compare") return void 0;
	if (leaf.attribute === ATTRIBUTES.line || leaf.attribute === ATTRIBUTES.uid) return void 0;
	return { literals: leaf.attribute.startsWith("json.") ? JSON_LITERALS : [] };
}
function settle(query, ofRegex) {
	if (query.kind === "not") {
		const term = settle(query.term, ofRegex);
		return term?.answer === void 0 ? term : {
			...term,
			answer: !term.answer
		};
	}
	if (!("terms" in query)) return settleLeaf(query, ofRegex);
	const decisive = query.kind === "or";
	const terms = query.terms.map((term) => settle(term, ofRegex));
	const settled = terms.filter((term) => term !== void 0);
	const deciding = rarest(settled.filter(({ answer }) => answer === decisive));
	if (deciding || settled.length < terms.length) return deciding;
	return {
		literals: settled.flatMap(({ literals }) => literals),
		answer: settled.every(({ answer }) => answer === !decisive) ? !decisive : void 0
	};
}
function literalsOfQuery(query, ofRegex) {
	return settle(query, ofRegex)?.literals;
}
// src/rules/file/read-outputs.ts
const OUTPUT_KEYS = [
	"endpoint",
	"protocol",
	"headers",
	"compression",
	"timeout",
	"tls"
];
const TLS_KEYS = [
	"ca-file",
	"cert-file",
	"key-file"
];
const NAME = /^[a-z0-9][\w-]{0,62}$/i;
const RESERVED_BY_WINDOWS = /^(?:con|prn|aux|nul|com\d|lpt\d)$/i;
const HEADER_VALUE = /^[\t\x20-\x7e\xa0-\xff]*$/;
const MAX_TIMEOUT_MS = 36e5;
function readEndpoint(value) {
	const endpoint = value.text().trim();
	if (/^https?:\/\//i.test(endpoint) && URL.canParse(endpoint)) return endpoint;
	return value.fail(`${value.name} must be a URL that starts with https:// or http://.`);
}
function readHeaders(headers) {
	const entries = headers.entries().map(([name, value, key]) => {
		if (!HEADER_NAME.test(name)) key.fail(`A name in ${headers.name} is not valid. Write each as "name: value".`);
		const text = value.text().trim();
		if (!HEADER_VALUE.test(text)) value.fail(`${value.name} holds a character that no header may, such as a line break.`);
		return [name.toLowerCase(), text];
	});
	return Object.fromEntries(entries);
}
function readTimeout(value) {
	const text = value.text();
	if (/^[\d.]+$/.test(text)) value.fail(`${value.name} needs a unit, as in 10s or 500ms.`);
	const timeoutMs = value.check(() => parseDuration(text, value.name));
	return timeoutMs >= 1 && timeoutMs <= MAX_TIMEOUT_MS ? timeoutMs : value.fail(`${value.name} must be from 1ms to 1h.`);
}
function readTls(tls, rulesPath) {
	const fields = tls.fields(TLS_KEYS);
	const [caFile, certFile, keyFile] = TLS_KEYS.map((key) => fields[key] && resolve(dirname(rulesPath), fields[key].exactText()));
	if (!certFile !== !keyFile) tls.fail(`${tls.name} needs both cert-file and key-file, or neither.`);
	return {
		caFile,
		certFile,
		keyFile
	};
}
function readOutput(output, rulesPath) {
	const { endpoint, protocol, headers, compression, timeout, tls } = output.fields(OUTPUT_KEYS);
	return {
		endpoint: readEndpoint(endpoint ?? output.fail(`${output.name} needs an endpoint.`)),
		protocol: protocol?.oneOf(PROTOCOLS),
		headers: headers && readHeaders(headers),
		compression: compression?.oneOf(["gzip", "none"]),
		timeoutMs: timeout && readTimeout(timeout),
		tls: tls && readTls(tls, rulesPath)
	};
}
function readOutputs(value, rulesPath) {
	const outputs = {};
	for (const [name, output, key] of value?.entries() ?? []) {
		if (name.toLowerCase() === "default") key.fail(`The output ${DEFAULT_OUTPUT} is the one that the OTEL_* variables describe. Choose another name.`);
		if (!NAME.test(name) || RESERVED_BY_WINDOWS.test(name)) key.fail(`"${name}" cannot name an output, as it must also name a file. Use up to 63 letters, digits, - and _.`);
		const lookalike = Object.keys(outputs).find((other) => other.toLowerCase() === name.toLowerCase());
		if (lookalike) key.fail(`The outputs ${lookalike} and ${name} differ only in case. Rename one.`);
		outputs[name] = readOutput(output, rulesPath);
	}
	return outputs;
}
// src/rules/file/yaml-value.ts
var import_dist = require_dist();
const REFERENCE = /\$\$\{|\$\{([^{}]*)(\}?)/g;
const VARIABLE = /^env:([A-Za-z_]\w*)(?::-(.*))?$/s;
const SYNTAX_ADVICE = {
	BAD_DQ_ESCAPE: "A backslash in double quotes starts an escape. Put the value in single quotes.",
	TAB_AS_INDENT: "A tab is used to indent. Use spaces.",
	DUPLICATE_KEY: "A key is given twice. Keep one of the two.",
	MULTIPLE_DOCS: "A second document starts here. Take the --- away."
};
const UNSEEN_ESCAPE = /^\\[0abefvLNP_]/;
const ESCAPE = /\\./gs;
const PATH_WITH_ESCAPE = /(?:\b[A-Za-z]:|[\w.])\\[tnr]\w/;
var YamlValue = class YamlValue {
	#source;
	#node;
	#offset;
	name;
	constructor(source, node, name, parentOffset) {
		this.#source = source;
		this.name = name;
		this.#offset = ((0, import_dist.isNode)(node) ? node.range?.[0] : void 0) ?? parentOffset;
		this.#node = (0, import_dist.isAlias)(node) ? node.resolve(source.document) : node;
		if ((0, import_dist.isAlias)(node) && !this.#node) this.fail("A value that starts with * must be in quotes.");
	}
	static parse(text, path, env) {
		const lines = new import_dist.LineCounter();
		const document = (0, import_dist.parseDocument)(text, {
			lineCounter: lines,
			prettyErrors: false
		});
		const source = {
			path,
			text,
			env,
			document,
			lines
		};
		const [problem] = [...document.errors, ...document.warnings];
		const fence = text.search(/^```/m);
		if (problem && fence >= 0) new YamlValue(source, null, "", fence).fail("This line is Markdown. Take the ``` lines away.");
		if (problem) {
			const advice = `This is not valid YAML: ${problem.message.replace(/: .*/s, "")}. Check the indentation, and put queries, patterns and \${env:\u2026} in single quotes.`;
			new YamlValue(source, null, "", problem.pos[0]).fail(SYNTAX_ADVICE[problem.code] ?? advice);
		}
		return new YamlValue(source, document.contents, "", 0);
	}
	fail(message) {
		throw new UsageError(this.#withPlace(message));
	}
	warn(message) {
		log.warn(this.#withPlace(message));
	}
	#withPlace(message) {
		const { path, text, lines } = this.#source;
		const { line } = lines.linePos(this.#offset);
		return `${path}, line ${line}: ${text.split("\n")[line - 1]?.includes("\u00A0") ? "This line has a no-break space, which YAML does not take for a space. " : ""}${message}`;
	}
	check(read) {
		try {
			return read();
		} catch (error) {
			if (error instanceof UsageError) this.fail(error.message);
			throw error;
		}
	}
	get isEmpty() {
		return !this.#node || (0, import_dist.isScalar)(this.#node) && this.#node.value === null;
	}
	get isScalar() {
		return (0, import_dist.isScalar)(this.#node);
	}
	written() {
		if (this.isEmpty) this.fail(`${this.name} has no value. If it starts with # or &, put it in single quotes.`);
		if (!(0, import_dist.isScalar)(this.#node)) this.fail(`${this.name} must be text. Put it in single quotes.`);
		return this.#node.source ?? String(this.#node.value);
	}
	text() {
		return this.written().replace(REFERENCE, (_, inside, closing) => {
			if (inside === void 0) return "${";
			const [, name, fallback] = closing && VARIABLE.exec(inside) || [];
			if (name === void 0) this.fail(`In ${this.name}, write a variable as \${env:NAME}, or $\${ for the characters \${.`);
			const { env } = this.#source;
			const value = Object.hasOwn(env, name) && env[name] || fallback;
			if (value !== void 0) return value;
			const isSlip = (other) => other !== name && distance(other.toUpperCase(), name.toUpperCase()) <= Math.min(2, name.length / 4);
			const meant = Object.keys(env).find(isSlip);
			const advice = meant ? ` Did you mean ${meant}?` : ` Set it, or give a default: \${env:${name}:-value}.`;
			return this.fail(`The variable ${name} is ${env[name] === "" ? "empty" : "not set"}.${advice}`);
		});
	}
	exactText() {
		const text = this.text();
		if (!(0, import_dist.isScalar)(this.#node) || !this.#node.range) return text;
		const [start, end] = this.#node.range;
		const typed = this.#source.text.slice(start, end);
		const after = this.#source.text.slice(end);
		if (this.#node.type === "QUOTE_DOUBLE") {
			const escape = typed.match(ESCAPE)?.find((found) => UNSEEN_ESCAPE.test(found));
			if (escape) this.fail(`In double quotes, YAML turns ${escape} into an unseen character. Put ${this.name} in single quotes.`);
			if (PATH_WITH_ESCAPE.test(typed)) this.warn(`In double quotes, YAML turns \\t, \\n and \\r into a tab or a line break. For a backslash, put ${this.name} in single quotes.`);
		} else if (this.#node.type === "PLAIN" && /^ #[^\s#]/.test(after)) this.warn(`YAML takes the # for a comment, and ends ${this.name} there. Put it in single quotes.`);
		else if (this.#node.type === "PLAIN" && /^,[^\s\]}]/.test(after)) this.warn(`YAML ends ${this.name} at the comma. If more belongs to it, put it in single quotes.`);
		return text;
	}
	oneOf(words) {
		const text = this.isScalar ? this.text().toLowerCase() : "";
		const word = words.find((candidate) => candidate === text);
		const choice = `${words.slice(0, -1).join(", ")} or ${words.at(-1)}`;
		return word ?? this.fail(`${this.name} must be ${choice}.${didYouMean(text, words)}`);
	}
	boolean() {
		return this.oneOf(["true", "false"]) === "true";
	}
	list() {
		if (this.isEmpty) return [];
		if (!(0, import_dist.isSeq)(this.#node)) return [this];
		return this.#node.items.map((item, index) => new YamlValue(this.#source, item, `${this.name}[${index}]`, this.#offset));
	}
	entries() {
		if (this.isEmpty) return [];
		const what = this.name || "The file";
		if (!(0, import_dist.isMap)(this.#node)) this.fail(`${what} must hold keys with values, each written as "key: value".`);
		return this.#node.items.map((pair) => {
			const key = new YamlValue(this.#source, pair.key, `A key of ${this.name || "the file"}`, this.#offset);
			const name = key.written();
			const path = this.name ? `${this.name}.${name}` : name;
			return [
				name,
				new YamlValue(this.#source, pair.value, path, key.#offset),
				key
			];
		});
	}
	fields(keys) {
		const entries = this.entries().map(([name, value, key]) => {
			if (keys.includes(name)) return [name, value];
			const advice = didYouMean(name, keys) || ` The keys are ${keys.join(", ")}.`;
			return key.fail(`There is no key "${name}"${this.name && ` in ${this.name}`}.${advice}`);
		});
		return Object.fromEntries(entries);
	}
};
// src/rules/file/read-settings.ts
var read_settings_exports = __exportAll({ readSettings: () => readSettings });
const KEYS = [
	"attributes",
	"drop-attributes",
	"redact",
	"drop",
	"sample",
	"parse-json",
	"join-stack-traces",
	"outputs",
	"routes"
];
function warnOfCost(value) {
	value.warn(`${value.name} has no literal text that a line must hold, so it reads every line, at several times the CPU. If you can, add text that every match has.`);
}
async function readMatch(value, noJsonBecause) {
	const text = value.exactText();
	if (!text.trim()) value.fail(`${value.name} is empty. To match everything, write '*'.`);
	const dialect = usesRegex(text) ? await import("./patterns.js").then((n) => n.regex_exports) : {};
	const patterns = usesRegex(text) ? await import("./patterns.js").then((n) => n.pattern_literals_exports) : void 0;
	const query = value.check(() => parseQuery(text, dialect));
	const field = fieldsOf(query).attributes.find((name) => name.startsWith(JSON_PREFIX));
	if (field && noJsonBecause) value.fail(`${value.name} reads ${field}, ${noJsonBecause}`);
	const literals = literalsOfQuery(query, ({ source }) => patterns?.literalsOfPattern(source));
	if (!literals) warnOfCost(value);
	return {
		query,
		name: value.written(),
		literals
	};
}
async function readSample(rule, noJsonBecause) {
	const { match, keep } = rule.fields(["match", "keep"]);
	if (!match || !keep) return rule.fail(`${rule.name} needs both match and keep, as in { match: '*', keep: 0.1 }.`);
	const share = Number(keep.text().trim() || NaN);
	if (!(share >= 0 && share <= 1)) keep.fail(`${keep.name} must be a number from 0 to 1. For a tenth, write 0.1.`);
	return {
		...await readMatch(match, noJsonBecause),
		keep: share
	};
}
async function readRoute(route, outputs) {
	const { match, to } = route.fields(["match", "to"]);
	if (!match || !to) return route.fail(`${route.name} needs both match and to.`);
	const names = to.list().map((value) => {
		const name = value.text();
		if (outputs.includes(name)) return name;
		const advice = didYouMean(name, outputs) || ` The outputs are ${outputs.join(", ")}.`;
		return value.fail(`There is no output "${name}".${advice}`);
	});
	if (names.length === 0) to.fail(`${to.name} names no output. To send lines nowhere, use drop.`);
	return {
		...await readMatch(match, "but a job writes its JSON fields itself. Route by a label such as repo."),
		to: [...new Set(names)]
	};
}
function readDroppedAttribute(value) {
	const name = value.text();
	if (Object.hasOwn(FIELDS, name)) value.fail(`drop-attributes takes full names. Did you mean ${FIELDS[name]}?`);
	if (!/^[^*]+\*?$/.test(name)) value.fail(`${value.name} must be a name, or the start of one and then *.`);
	return name;
}
async function readRedaction(redact) {
	if (!redact) return {};
	if (redact.isScalar) redact.fail("redact needs builtin or patterns, as in redact: { builtin: true }.");
	const { builtin, patterns } = redact.fields(["builtin", "patterns"]);
	const redaction = { builtin: builtin?.boolean() };
	if (patterns?.isEmpty) patterns.fail("redact.patterns has no value. For none, write [].");
	if (patterns) redaction.patterns = [];
	for (const value of patterns?.list() ?? []) {
		const { compilePattern } = await import("./patterns.js").then((n) => n.user_pattern_exports);
		const source = value.exactText().replace(/\n+$/, "");
		if (source.includes("\b")) value.fail(`${value.name} holds a backspace. Whatever wrote it has taken \\b for one.`);
		const pattern = value.check(() => compilePattern(source));
		if (!pattern.literals) warnOfCost(value);
		redaction.patterns.push(pattern);
	}
	return redaction;
}
async function readEach(list, read) {
	const rules = [];
	for (const value of list?.list() ?? []) rules.push(await read(value));
	return rules;
}
async function readSettings(text, path, env) {
	const file = YamlValue.parse(text, path, env).fields(KEYS);
	const parseJson = file["parse-json"]?.boolean() ?? false;
	const noJsonBecause = parseJson ? void 0 : "which needs parse-json: true.";
	const outputs = readOutputs(file.outputs, path);
	const outputNames = [DEFAULT_OUTPUT, ...Object.keys(outputs)];
	return {
		attributes: Object.fromEntries(file.attributes?.entries().map(([name, value]) => [name, value.text()]) ?? []),
		dropAttributes: file["drop-attributes"]?.list().map(readDroppedAttribute) ?? [],
		redact: await readRedaction(file.redact),
		drop: await readEach(file.drop, (value) => readMatch(value, noJsonBecause)),
		sample: await readEach(file.sample, (rule) => readSample(rule, noJsonBecause)),
		parseJson,
		joinStackTraces: file["join-stack-traces"]?.boolean() ?? true,
		outputs,
		routes: await readEach(file.routes, (route) => readRoute(route, outputNames))
	};
}
// src/rules/redact/redact.ts
function redact(text, finders) {
	const found = [];
	for (const find of finders) find(text, found);
	if (found.length === 0) return text;
	let redacted = "";
	let copied = -1;
	for (const [start, end] of found.sort(([a], [b]) => a - b)) {
		if (start > copied) redacted += text.slice(Math.max(copied, 0), start) + "***";
		copied = Math.max(copied, end);
	}
	return redacted + text.slice(copied);
}
// src/rules/redact/private-key.ts
const KEY_LITERAL = "private key";
const BOUNDARY = /-----(BEGIN|END) [A-Z\d ]{0,30}PRIVATE KEY(?: BLOCK)?-----/g;
const RUN = /[A-Za-z0-9+/=*]+/g;
const LONG_RUN = /[A-Za-z0-9+/=*]{16}/;
const BARE_LINE = /^[A-Za-z0-9+/=*]+$/;
const WORD = /^[A-Z]?[a-z]+$/;
const HEADER = /(?:Proc-Type|DEK-Info|Version|Comment): .*/;
const FLAT_BODY = /^[A-Za-z0-9+/=*\\ :,-]*/;
const MAX_FOREIGN_LINES = 4;
const FULL_LINE = /(?<![A-Za-z0-9+/])[A-Za-z0-9+/]{64}(?:[A-Za-z0-9+/]{6})?(?![A-Za-z0-9+/=])/;
const MAX_HEADLESS_LINES = 56;
function isLikelyKeyLine(text) {
	const isRandom = (run) => /[A-Z]/.test(run) && run.split("/").length <= 2 + run.length / 8;
	const line = text.trim();
	if (BARE_LINE.test(line)) return line.includes("/") ? isRandom(line) : line.length >= 16 || !WORD.test(line);
	return HEADER.test(line) || (line.match(RUN) ?? []).some((run) => run.length >= 32 && isRandom(run));
}
function endsInKey(text, startsInKey) {
	if (!text.includes("PRIVATE KEY")) return startsInKey;
	const last = [...text.matchAll(BOUNDARY)].at(-1);
	return last ? last[1] === "BEGIN" : startsInKey;
}
const opensKey = (text) => endsInKey(text, false);
function measureKey(textAt) {
	let messages = 1;
	for (let index = 1; index <= messages + MAX_FOREIGN_LINES; index++) {
		const text = textAt(index);
		if (text === void 0) break;
		if (!endsInKey(text, true)) {
			messages = index + 1;
			break;
		}
		if (isLikelyKeyLine(text) || opensKey(text)) messages = index + 1;
	}
	return messages;
}
function measureHeadlessKey(textAt) {
	for (let index = 0; index < MAX_HEADLESS_LINES; index++) {
		if (FULL_LINE.test(textAt(index) ?? "")) continue;
		const closes = (at) => !endsInKey(textAt(at) ?? "", true) && !textAt(at).includes("-----BEGIN");
		if (closes(index)) return index + 1;
		return !textAt(index)?.includes("-----") && closes(index + 1) ? index + 2 : 1;
	}
	return 1;
}
function mayStartHeadlessKey(text) {
	return FULL_LINE.test(text) && isLikelyKeyLine(text);
}
function mayStartKey(text) {
	return opensKey(text) || mayStartHeadlessKey(text);
}
function findKey(textAt) {
	const head = textAt(0) ?? "";
	const messages = opensKey(head) ? measureKey(textAt) : mayStartHeadlessKey(head) ? measureHeadlessKey(textAt) : 1;
	return messages > 1 ? {
		messages,
		severity: severityOf(head.split("\n", 1)[0])
	} : void 0;
}
var UnjoinedKeyMasker = class {
	#linesLeft = 0;
	get isInKey() {
		return this.#linesLeft > 0;
	}
	mask(body) {
		const isKeyLine = this.isInKey && !body.includes("PRIVATE KEY") && isLikelyKeyLine(body);
		if (!endsInKey(body, this.isInKey)) this.#linesLeft = 0;
		else this.#linesLeft = isKeyLine || opensKey(body) ? 5 : this.#linesLeft - 1;
		return isKeyLine ? redact(body, [(text, found) => findBody(text, 0, (range) => found.push(range))]) : body;
	}
};
function findBody(body, offset, add) {
	const flat = FLAT_BODY.exec(body)[0];
	if (LONG_RUN.test(flat)) add([offset, offset + flat.length]);
	let full = {
		length: 0,
		place: 0,
		of: 1
	};
	let at = offset;
	for (const line of body.split("\n")) {
		const header = HEADER.exec(line);
		const runs = header ? [header] : [...line.matchAll(RUN)];
		for (const [place, { 0: run, index }] of runs.entries()) {
			const isLong = run.length >= 16;
			if (isLong && !header && run.length >= full.length) full = {
				length: run.length,
				place,
				of: runs.length
			};
			const isInPlace = place === full.place && runs.length === full.of;
			if (header || isLong || isInPlace) add([at + index, at + index + run.length]);
		}
		at += line.length + 1;
	}
}
const findPrivateKeys = (text, found) => {
	if (!text.includes("PRIVATE KEY")) return;
	let last;
	const add = ([start, end]) => {
		if (last && text.slice(last[1], start).trim() === "") last[1] = Math.max(last[1], end);
		else found.push(last = [start, end]);
	};
	let from = 0;
	let isOpen = false;
	for (const { 0: boundary, 1: kind, index } of text.matchAll(BOUNDARY)) {
		const body = text.slice(from, index);
		if (isOpen && kind === "END" && !body.includes("\n")) add([from, index]);
		else if (isOpen || kind === "END" && FULL_LINE.test(body)) findBody(body, from, add);
		from = index + boundary.length;
		add([index, from]);
		isOpen = kind === "BEGIN";
	}
	if (isOpen) findBody(text.slice(from), from, add);
};
// src/rules/redact/builtin-secrets.ts
const IS = String.raw`\\?["']?(?: {0,8}(?:=>|[:=]) {0,8}| )\[?\\?["']?`;
const VALUE = String.raw`[^\s"'\\,;&<>\]}]`;
const OPAQUE = String.raw`(?=${VALUE}{20}|(?=${VALUE}{6})[a-z_.-]{0,19}[\d+/=])${VALUE}+`;
const SCHEMES = "bearer|basic|token|negotiate|ntlm|api-?key|splunk|bot";
const AUTHORIZATION = String.raw`(?:authorization|x-api-key)\\?["']?(?: {0,8}(?:=>|[:=]) {0,8})\[?\\?["']?`;
function finderOf(patterns) {
	return (text, found) => {
		for (let at = 0; at < patterns.length; at++) {
			const pattern = patterns[at];
			for (let match; match = pattern.exec(text);) found.push([pattern.lastIndex - (match[1] ?? match[0]).length, pattern.lastIndex]);
		}
	};
}
function detectorOf(literals, find) {
	function test(text) {
		const found = [];
		find(text, found);
		return found.length > 0;
	}
	return {
		literals,
		find,
		test
	};
}
const BUILTIN_DETECTORS = [...[
	{
		literals: [
			"ghp_",
			"gho_",
			"ghu_",
			"ghs_",
			"ghr_",
			"github_pat_"
		],
		patterns: [/gh[pousr]_[A-Za-z0-9]{30,}|ghs_\d{1,20}_[\w.-]{30,}|github_pat_\w{30,}/g]
	},
	{
		literals: [
			"akia",
			"asia",
			"abia",
			"acca"
		],
		patterns: [/(?:AKIA|ASIA|ABIA|ACCA)[A-Z0-9]{16}(?![A-Z0-9])/g]
	},
	{
		literals: [...[
			"accesskey",
			"access_key",
			"access key",
			"access-key",
			"aws_secret_key"
		], ...[
			"sessiontoken",
			"session_token",
			"x-amz-s"
		]],
		patterns: [new RegExp(String.raw`(?:secret[_ -]?access[_ -]?key|aws_secret_key|session_?token|x-amz-(?:security-token|signature))${IS}([A-Za-z0-9/+=%]{30,})`, "gi")]
	},
	{
		literals: [
			"aiza",
			"ya29.",
			"gocspx-",
			"1//0"
		],
		patterns: [/AIza[\w-]{35,}|ya29\.[\w.-]{20,}|GOCSPX-[\w-]{20,}|\b1\/\/0[\w-]{40,}/g]
	},
	{
		literals: [
			"npm_",
			"_auth",
			"_password"
		],
		patterns: [/npm_[A-Za-z0-9]{36,}/g, /\b_(?:authToken|auth|password) ?= ?"?([\w+/=.-]{8,})/g]
	},
	{
		literals: [
			...[..."abceoprs"].map((letter) => `xox${letter}-`),
			"xapp-",
			"hooks.slack.com/"
		],
		patterns: [/(?:xoxe\.)?(?:xox[abceoprs]|xapp)-[A-Za-z0-9-]{10,}/g, /hooks\.slack\.com\/(?:services|workflows|triggers)\/([\w/-]{20,})/g]
	},
	{
		literals: ["eyj"],
		patterns: [/eyJ(?<=(?:^|[^\w-]|%[\dA-F]{2}|\\[nrt])eyJ)[\w-]{8,}\.[\w-]*\.[\w-]*(?:\.[\w-]+\.[\w-]+)?/g]
	},
	{
		literals: ["@"],
		patterns: [
			/:\/\/[^\s:/"]*:(?!\d{1,5}[/?#,])([^\s/"]+)(?=@(?!sha256:))/g,
			/:\/\/[^\s:/"@]*:(?!\d{0,5}[/?#,])([^\s"@:]+)(?=@(?!sha256:)\w)/g,
			/:\/\/(\w{32,})(?=@)/g
		]
	},
	{
		literals: ["authorization", "x-api-key"],
		patterns: [
			new RegExp(String.raw`${AUTHORIZATION}(?:${SCHEMES}) {1,8}([^\s"'\\]+)`, "gi"),
			new RegExp(String.raw`${AUTHORIZATION}(?:digest|oauth|signature|aws4-[\w-]{1,30}) (.+)`, "gi"),
			new RegExp(String.raw`${AUTHORIZATION}(?:[a-z-]{1,19} )?(${OPAQUE})`, "gi")
		]
	},
	{
		literals: ["bearer "],
		patterns: [/\bBearer (?=[\w.~+/-]{0,64}\d)([\w.~+/-]{20,}=*)/g]
	},
	{
		literals: ["ls0tls1crudjtib"],
		patterns: [/LS0tLS1CRUdJTiB(?:SU0EgUFJJVkFURS|QUklWQVRFIEtFW|FQyBQUklWQVRF|PUEVOU1NIIFBSSVZBVEU)[A-Za-z0-9+/=]*/g]
	}
].map(({ literals, patterns }) => detectorOf(literals, finderOf(patterns))), detectorOf([KEY_LITERAL], findPrivateKeys)];
// src/rules/cleaner.ts
const NEVER_REDACTED = [
	ATTRIBUTES.uid,
	ATTRIBUTES.jobUid,
	ATTRIBUTES.stepId,
	"github.failure.fingerprint",
	"error.type"
];
const MAX_REMEMBERED_LABELS = 256;
var Cleaner = class {
	detectors;
	redacts;
	text;
	#droppedNames;
	#droppedPrefixes;
	#labels = new Map();
	constructor({ redact: { builtin, patterns = [] }, dropAttributes }) {
		this.detectors = [...builtin ? BUILTIN_DETECTORS : [], ...patterns];
		const finders = this.detectors.map(({ find }) => find);
		this.redacts = finders.length > 0;
		this.text = this.redacts ? (text) => redact(text, finders) : (text) => text;
		this.#droppedNames = new Set(dropAttributes);
		this.#droppedPrefixes = dropAttributes.filter((name) => name.endsWith("*")).map((name) => name.slice(0, -1));
	}
	findsSecret(line, found) {
		for (let at = 0; at < this.detectors.length; at++) {
			const { literals, test } = this.detectors[at];
			if ((!literals || found & bitOfList(at)) && test(line)) return true;
		}
		return false;
	}
	keeps(name) {
		return !this.#droppedNames.has(name) && !this.#droppedPrefixes.some((prefix) => name.startsWith(prefix));
	}
	attributes(attributes) {
		const kept = {};
		for (const name of Object.keys(attributes)) {
			const value = attributes[name];
			const isText = this.redacts && typeof value === "string" && !NEVER_REDACTED.includes(name);
			if (this.keeps(name)) kept[name] = isText ? this.#label(value) : value;
		}
		return kept;
	}
	#label(text) {
		let redacted = this.#labels.get(text);
		if (redacted === void 0) {
			if (this.#labels.size >= MAX_REMEMBERED_LABELS) this.#labels.clear();
			this.#labels.set(text, redacted = this.text(text));
		}
		return redacted;
	}
};
// src/query/predicate.ts
const COMPARE = {
	">": (left, right) => left > right,
	">=": (left, right) => left >= right,
	"<": (left, right) => left < right,
	"<=": (left, right) => left <= right
};
function compile(query) {
	switch (query.kind) {
		case "and":
		case "or": {
			const tests = query.terms.map(compile);
			const method = query.kind === "and" ? "every" : "some";
			return (record, body) => tests[method]((test) => test(record, body));
		}
		case "not": {
			const test = compile(query.term);
			return (record, body) => !test(record, body);
		}
		case "text": {
			const find = sequenceFinder(query.pattern);
			return (_, body) => find(body(), 0) >= 0;
		}
		case "regex": return (record) => query.regex.test(record.body);
		case "outcome": {
			const matches = wholeMatcher(query.pattern);
			return (record) => matches(foldCase(record.outcome?.[query.field] ?? ""));
		}
		case "match": {
			const matches = wholeMatcher(query.pattern);
			return (record) => matches(foldCase(String(record.attribute(query.attribute) ?? "")));
		}
		case "compare": return (record) => {
			const value = String(record.attribute(query.attribute) ?? "");
			return NUMBER.test(value) && COMPARE[query.comparison](Number(value), query.number);
		};
		case "level": return (record) => {
			const severity = knownSeverity(record.severity);
			return severity >= query.min && severity <= query.max;
		};
	}
}
function compilePredicate(query) {
	const test = compile(query);
	return (record) => {
		let folded;
		return test(record, () => folded ??= foldCase(record.body));
	};
}
// src/rules/condition.ts
const JOB_FIELDS = Object.values(FIELDS).filter((name) => name !== FIELDS.step);
const JOB_NAMESPACES = /^(?:vcs|k8s|host|service|github\.(?:matrix|run|runner|workflow))\./;
function belongsToJob(name, resource) {
	return Object.hasOwn(resource, name) || JOB_FIELDS.includes(name) || JOB_NAMESPACES.test(name);
}
function valueIn(attributes, name) {
	const value = attributes && Object.hasOwn(attributes, name) ? attributes[name] : void 0;
	return typeof value === "boolean" ? String(value) : value;
}
function narrow(query, resource) {
	if (query.kind === "not") {
		const term = narrow(query.term, resource);
		return typeof term === "boolean" ? !term : {
			kind: "not",
			term
		};
	}
	if ("terms" in query) {
		const decisive = query.kind === "or";
		const narrowed = query.terms.map((term) => narrow(term, resource));
		if (narrowed.includes(decisive)) return decisive;
		const terms = narrowed.filter((term) => typeof term !== "boolean");
		return terms.length === 0 ? !decisive : {
			kind: query.kind,
			terms
		};
	}
	if (query.kind === "text" && query.pattern.join("") === "") return true;
	const { attributes, body, level } = fieldsOf(query);
	if (body || level || !attributes.every((name) => belongsToJob(name, resource))) return query;
	return compilePredicate(query)({
		body: "",
		severity: 0,
		attribute: (name) => valueIn(resource, name)
	});
}
function conditionFor(query, resource) {
	const rest = narrow(query, resource);
	return typeof rest === "boolean" ? rest : compilePredicate(rest);
}
// src/rules/job-rules.ts
const TO_DEFAULT = [DEFAULT_OUTPUT];
function bind(rules, resource) {
	const bound = rules.map((rule) => ({
		...rule,
		condition: conditionFor(rule.query, resource)
	}));
	const last = bound.findIndex(({ condition }) => condition === true);
	return bound.slice(0, last < 0 ? void 0 : last + 1).filter(({ condition }) => condition !== false);
}
function firstMatch(rules, record) {
	for (let at = 0; at < rules.length; at++) {
		const { condition } = rules[at];
		if (typeof condition === "boolean" ? condition : condition(record)) return rules[at];
	}
}
function queryRecordOf(body, severity, label) {
	let fields;
	return {
		body,
		severity,
		attribute: (name) => name.startsWith("json.") ? valueIn(fields ??= jsonFields(body) ?? {}, name) : label(name)
	};
}
var Sorter = class {
	open;
	jobTo;
	#drop;
	#dropsJob;
	#sample;
	#routes;
	constructor({ drop, sample, routes }, resource) {
		this.#drop = bind(drop, resource).map((rule) => {
			const otherwise = {
				dropped: "rule",
				rule: rule.name
			};
			return {
				...rule,
				disposition: {
					to: [],
					keep: 0,
					otherwise
				}
			};
		});
		this.#dropsJob = this.#drop.find(({ condition }) => condition === true);
		this.#sample = bind(sample, resource).map((rule) => ({
			...rule,
			byRoute: new Map()
		}));
		const toDefault = {
			to: TO_DEFAULT,
			condition: true
		};
		const bound = bind(routes, resource);
		this.#routes = [...bound, toDefault].map(({ to, condition }) => ({
			condition,
			to,
			keep: 1
		}));
		this.open = [
			...this.#drop,
			...this.#sample,
			...bound
		].filter(({ condition }) => condition !== true);
		this.jobTo = this.#dropsJob ? [] : this.#routes.find(({ condition }) => condition === true).to;
	}
	sort(record, isEvent = false) {
		const dropping = isEvent ? this.#dropsJob : firstMatch(this.#drop, record);
		if (dropping) return dropping.disposition;
		const route = firstMatch(this.#routes, record);
		const sampling = isEvent || record.severity >= SEVERITY.warn ? void 0 : firstMatch(this.#sample, record);
		if (!sampling) return route;
		const { keep, name, byRoute } = sampling;
		if (!byRoute.has(route)) byRoute.set(route, {
			to: route.to,
			keep,
			otherwise: {
				dropped: "sample",
				rule: name
			}
		});
		return byRoute.get(route);
	}
};
function linesRead(readers) {
	if (readers.some(({ literals }) => !literals)) return "every line";
	return readers.some(({ literals }) => literals.length > 0) ? "lines with a literal" : "no line";
}
function jobRules(settings, cleaner, trusted, claimed) {
	const visible = {
		...trusted,
		...settings.attributes
	};
	const sorter = new Sorter(settings, visible);
	const keys = settings.redact.builtin ? new UnjoinedKeyMasker() : void 0;
	const reads = linesRead([
		...cleaner.detectors,
		...sorter.open,
		{ literals: settings.parseJson ? JSON_LITERALS : [] }
	]);
	const changesRecords = cleaner.redacts || settings.parseJson || settings.dropAttributes.length > 0;
	function decide({ body, severity, attributes, eventName }) {
		const seen = queryRecordOf(body, severity, (name) => valueIn(attributes, name));
		const { to, keep, otherwise } = sorter.sort(seen, eventName !== void 0);
		const uid = attributes[ATTRIBUTES.uid];
		return keep < 1 && (uid === void 0 || lotOf(String(uid)) >= keep) ? otherwise : { to };
	}
	function change(record) {
		record.body = cleaner.text(record.body);
		record.attributes = cleaner.attributes(record.attributes);
		const fields = settings.parseJson ? jsonFields(record.body, cleaner.text) : void 0;
		for (const name in fields) if (cleaner.keeps(name)) record.attributes[name] ??= fields[name];
	}
	function staysAsItIs(body, found) {
		if (keys && (keys.isInKey || mayStartKey(body))) return false;
		return !(settings.parseJson && looksLikeObject(body)) && !cleaner.findsSecret(body, found);
	}
	return {
		resource: cleaner.attributes({
			...claimed,
			...visible
		}),
		clean: (attributes) => cleaner.attributes(attributes),
		apply(record) {
			const verdict = decide(record);
			const isLine = record.eventName === void 0 && !("github.log.source" in record.attributes);
			if (keys && isLine) record.body = keys.mask(record.body);
			if (changesRecords && "to" in verdict) change(record);
			return verdict;
		},
		applyToSpan(span) {
			span.name = cleaner.text(span.name);
			span.attributes = cleaner.attributes(span.attributes);
			return sorter.jobTo;
		},
		forStep(attributesOf) {
			const byLevel = [];
			const shared = attributesOf(1);
			function label(name, line) {
				if (name === ATTRIBUTES.line && name in shared) return line;
				return valueIn(name === ATTRIBUTES.uid ? attributesOf(line) : shared, name);
			}
			const sort = (body, severity, line) => sorter.sort(queryRecordOf(body, severity, (name) => label(name, line)));
			return {
				get reads() {
					return keys?.isInKey ? "every line" : reads;
				},
				byLevel: (severity) => byLevel[severity] ??= sort("", severity, 1),
				inspect: (body, severity, line, found) => staysAsItIs(body, found) ? sort(body, severity, line) : void 0
			};
		}
	};
}
// src/rules/compile-rules.ts
function upToKey(textAt) {
	return (index) => {
		const text = textAt(index);
		return text !== void 0 && opensKey(text) ? void 0 : text;
	};
}
function compileRules(settings) {
	const { builtin = false } = settings.redact;
	const matches = [
		...settings.drop,
		...settings.sample,
		...settings.routes
	];
	const cleaner = new Cleaner(settings);
	const joinTrace = settings.joinStackTraces ? defaultRules.join : () => void 0;
	const literals = mergeLiterals([...[...cleaner.detectors, ...matches].map((rule) => rule.literals ?? []), settings.parseJson ? JSON_LITERALS : []]);
	return {
		outputs: settings.outputs,
		attributesRead: matches.flatMap(({ query }) => fieldsOf(query).attributes),
		prefilter: {
			literals,
			findsKeys: builtin
		},
		joinsTraces: settings.joinStackTraces,
		join: builtin ? (textAt, isScript) => findKey(textAt) ?? joinTrace(upToKey(textAt), isScript) : joinTrace,
		forJob: (trusted, claimed) => jobRules(settings, cleaner, trusted, claimed)
	};
}
// src/rules/file/rules-file.ts
var rules_file_exports = __exportAll({
	loadRules: () => loadRules,
	watchRules: () => watchRules
});
const POLL_MS = 500;
const POLLS_BETWEEN_TRIES = 20;
const inForce = new Map();
const read = (path) => readTextFile(path, "the rules file");
const isEmpty = (text) => text.split("\n").every((line) => /^(?:#|---$|$)/.test(line.trim()));
async function loadRules(path, env) {
	const text = read(path);
	const settings = await readSettings(text, path, env);
	if (isEmpty(text)) log.warn(`${path} is empty, so nothing is redacted, dropped or routed. If that is meant, write {} in it.`);
	inForce.set(path, {
		text,
		redact: settings.redact
	});
	return compileRules(settings);
}
function redactionAfter(old, next, path) {
	const { builtin = old.redact.builtin, patterns = old.redact.patterns } = next.redact;
	const sources = patterns?.map(({ source }) => source);
	if (old.text.startsWith(next.text) && old.redact.patterns?.some(({ source }) => !sources?.includes(source))) throw new UsageError(`${path} looks cut short in its redact patterns. If it is whole, add a comment at its end.`);
	return {
		builtin,
		patterns
	};
}
async function takeUp(path, text, env, onChange) {
	if (isEmpty(text)) throw new UsageError(`${path} is empty. For no rules, write {} in it.`);
	const settings = await readSettings(text, path, env);
	const old = inForce.get(path);
	const redact = old ? redactionAfter(old, {
		text,
		redact: settings.redact
	}, path) : settings.redact;
	await onChange(compileRules({
		...settings,
		redact
	}));
	inForce.set(path, {
		text,
		redact
	});
	log.info(`Took up the changed rules in ${path}.`);
	if (redact.builtin && !settings.redact.builtin || redact.patterns?.length && !settings.redact.patterns) log.warn(`${path} no longer mentions some redaction, which stays on until a restart. To end it now, write builtin: false or patterns: [].`);
}
function watchRules(path, env, onChange) {
	let timer;
	let seen;
	let pollsUnchanged = 0;
	let warned;
	async function poll() {
		let text;
		let trouble;
		try {
			text = read(path);
		} catch (error) {
			trouble = error;
		}
		if (text !== seen) [seen, pollsUnchanged, warned] = [
			text,
			0,
			void 0
		];
		if (pollsUnchanged++ % POLLS_BETWEEN_TRIES !== 1) return;
		if (text !== void 0 && text !== inForce.get(path)?.text) await takeUp(path, text, env, onChange).catch((error) => trouble = error);
		if (trouble === void 0 || messageOf(trouble) === warned) return;
		warned = messageOf(trouble);
		log.warn(`${warned} The old rules stay in force.`);
	}
	function wait() {
		timer = setTimeout(() => void poll().then(() => timer && wait()), POLL_MS).unref();
	}
	wait();
	return () => {
		clearTimeout(timer);
		timer = void 0;
	};
}
export { ATTRIBUTES, FIELDS, FIELD_NAMES, GAP_EVENT, LEVELS, MAX_QUERY_LENGTH, NUMBER, OUTCOME_FIELDS, QueryError, attributeOfField, compilePredicate, fieldsOf, foldCase, knownSeverity, leavesOf, levelOf, meantField, outcomeFieldOf, parseQuery, quoteValue, read_settings_exports, repositoryPattern, rules_file_exports, severitiesOf, wholeMatcher };
