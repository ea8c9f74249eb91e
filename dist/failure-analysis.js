import { __exportAll } from "./rolldown-runtime.js";
import { SILENT_STEP, severityOf, shorten, stepThatFailedJob } from "./ship.js";
import { SEVERITY } from "./common.js";
const { createHash } = globalThis.process.getBuiltinModule("node:crypto");
// src/analysis/failures/normal-form.ts
const MAX_LENGTH = 1e3;
const SEGMENT = String.raw`[^\s/\\:'"\`()<>[\],;]{1,120}`;
const SLASH = String.raw`[/\\]{1,2}`;
const ROOT = String.raw`(?<![\w.:/\\-])(?:file:\/\/\/?)?(?:[A-Za-z]:)?`;
const FOLDERS = `(?:${SEGMENT}${SLASH})`;
const HTTP_STATUS = "(?:40[0-9]|41[0-8]|42[2-9]|431|451|50[0-4]|52[0-4])";
const UNIT = "(?:[m\u00B5un]?s|secs?|seconds?|mins?|minutes?|hours?|[hm]|[kKMGT]i?[bB]|B|bytes)";
const AMOUNT = String.raw`[.,:/-]\d|%| ?${UNIT}\b| (?:[a-z]+[^s\Wa]s|passed|failed|skipped|total|of)\b`;
const CODES = [
	String.raw`(?:\b|_|(?<=[a-z])(?=[CS]))(?:[Cc]ode|[Ss]tatus|[Ee]xit(?:ed)?(?: with)?|[Ee]rr(?:no|or)|ERROR|[Ss]ignal|returned|HTTP(?:\/[\d.]{1,3})?|curl)['"]?[:= ]{1,3}[('"]?-?(?:0x[\dA-Fa-f]{8}|\d{1,10})\b(?!${AMOUNT})`,
	String.raw`(?<=^|[ <'"]|[ :][([])(?<!(?:line|Line|port|pid|process|of) )${HTTP_STATUS}\b(?!${AMOUNT}|\) \w)`,
	String.raw`\b(?:CVE|RUSTSEC|GO|PYSEC)-\d{4}-\d+|\bGHSA[\w-]{15}|\b[A-Z]{2,5}-\d{3,5}\b`,
	String.raw`::test\w{0,100}\[[\w.-]{1,30}\]`
];
const VARYING = [
	String.raw`\b(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun),? )?(?:\d\d? )?(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec) {1,2}\d{1,4}\b`,
	String.raw`\b\d{4}-\d\d-\d\dT[\d:.-]{5,20}Z?`,
	String.raw`${ROOT}${SLASH}(?:${FOLDERS}{0,6}(?:tmp|_?[Tt]emp)|(?:private\/)?var\/folders)${SLASH}(?:${FOLDERS}{1,20}(?=[A-Za-z_-]{1,60}\.[a-z]{1,5}\b)|${FOLDERS}{0,20}${SEGMENT})`,
	String.raw`${ROOT}${SLASH}(?:${FOLDERS}{0,6}?(?:_?work|__w|a|travis\/build)${SLASH}${FOLDERS}{2}|github\/workspace\/)`,
	String.raw`${ROOT}(?:(?<=:)|(?=\/(?:home|Users|root|opt|usr|var|mnt|srv|builds?|work(?:space)?|runner|nix|Library|Applications)\/))${SLASH}${FOLDERS}{1,20}`,
	String.raw`(?<=\/[\w.-]{1,100})\?[\w-]{1,40}=[^\s'")]*`,
	String.raw`\b[\dA-Fa-f]{8}(?:-[\dA-Fa-f]{4}){3}-[\dA-Fa-f]{12}\b|\b0x[\dA-Fa-f]+\b`,
	String.raw`(?<=-)[b-df-hj-np-tv-z2-9]{8,10}-[b-df-hj-np-tv-z2-9]{5}\b|\btmp\w{6,10}\b`,
	String.raw`(?<![\w:])[\dA-Fa-f]{4,8}(?::[\dA-Fa-f]{0,8}){2,7}(?![\w:])`,
	String.raw`(?<![A-Za-z\d])[\da-f]{7,}(?![A-Za-z\d])`,
	String.raw`(?<![A-Za-z\d])(?:[A-Z\d]{20,}(?![a-z])|(?=(?:[A-Za-z]{0,12}\d{1,12}(?=[A-Za-z])){3})(?!\w{0,60}(?:[A-Z][a-z]{3}\w{0,30}){2})[A-Za-z\d]{12,}={0,2})|\d{6,}`,
	String.raw`(?<!\w)v?\d+(?:(?:[.,:/_-]|[hm](?=\d))\d+)*(?: ?${UNIT}\b|%|(?![A-Za-z\d]))`,
	String.raw`\.{4,}|_{4,}|-{4,}|={4,}|\u2500{2,}|\s{2,}|\t|(?<=[[(]) (?=\d)`
];
const PART = new RegExp(`(${CODES.join("|")})|${VARYING.join("|")}`, "g");
function stableParts(line) {
	const text = line.slice(0, MAX_LENGTH).trim();
	const parts = [];
	let from = 0;
	for (const { 0: found, 1: code, index } of text.matchAll(PART)) {
		if (code) continue;
		if (index > from || parts.length === 0) parts.push(text.slice(from, index));
		from = index + found.length;
	}
	return [...parts, text.slice(from)];
}
function normalForm(line) {
	return stableParts(line).join("*");
}
// src/analysis/failures/pattern.ts
const ROLES = {
	failedTest: {
		weight: 96,
		decay: 1.2,
		distance: 0
	},
	cause: {
		weight: 82,
		decay: 2.3,
		distance: 0
	},
	testMention: {
		weight: 78,
		decay: 1.5,
		distance: 0
	},
	fault: {
		weight: 68,
		decay: 5.5,
		distance: .5
	},
	error: {
		weight: 63,
		decay: 5.5,
		distance: .5
	},
	hint: {
		weight: 49,
		decay: 6,
		distance: 1
	},
	wrapper: {
		weight: 42,
		decay: 3,
		distance: 0
	},
	warning: {
		weight: 39,
		decay: 7,
		distance: 1
	},
	output: {
		weight: 33,
		decay: 9,
		distance: 1
	},
	status: {
		weight: 22,
		decay: 2,
		distance: 0
	},
	progress: {
		weight: 0,
		decay: 0,
		distance: 1
	},
	success: {
		weight: 0,
		decay: 0,
		distance: 25
	},
	noise: {
		weight: 0,
		decay: 0,
		distance: 0
	}
};
const isVerdict = ({ role, pattern }) => pattern !== void 0 && (role === "wrapper" || role === "status");
const withKind = (role) => (kind, match, example, options) => ({
	role,
	kind,
	match,
	example,
	...options
});
const ofKind = (role, kind) => (match, example, options) => ({
	role,
	kind,
	match,
	example,
	...options
});
const cause = withKind("cause");
const fault = withKind("fault");
const error = withKind("error");
const hint = withKind("hint");
const wrapper = withKind("wrapper");
const status = withKind("status");
const failedTest = ofKind("failedTest", "test");
const testMention = ofKind("testMention", "test");
const warning = ofKind("warning", "other");
const progress = ofKind("progress", "other");
const success = ofKind("success", "other");
const noise = ofKind("noise", "other");
const ANY_LINE = /\w/;
// src/analysis/failures/cause.ts
const MAX_LINES_OF_A_PATTERN = 3;
const MAX_DETAILS = 2;
const MAX_COMPARED_TESTS = 200;
const REACH = 40;
const MIN_SCORE = 15;
const MIN_SCORE_BESIDE_SURE_LEAD = 36;
const FAR_FROM_END = 20;
const EXIT_CODE = /^Process completed with exit code/;
const LIST_ITEM = /^[-*\u2022] /;
const says = (line) => line !== void 0 && ROLES[line.role].weight > ROLES.status.weight;
const leavesOpen = ({ message }) => message.endsWith(":") || /^\S+(?: \S+)?$/.test(message);
const exitLine = (lines) => lines.findLast(({ message }) => EXIT_CODE.test(message));
function nearest(lines, from, step, wanted) {
	for (let at = from.at + step; lines[at] && Math.abs(at - from.at) <= REACH; at += step) {
		const line = lines[at];
		if (step === 1 && line.pattern === from.pattern && line.role === from.role) return void 0;
		if (wanted.test(line.message)) return line;
	}
}
function completionOf(lines, lead) {
	const { before, after } = lead.pattern ?? {};
	const next = lines[lead.at + 1];
	const goesOn = says(next) && (lead.message.endsWith(":") || lead.role === "failedTest" && next.indent > lead.indent);
	let reason = after ? nearest(lines, lead, 1, after) : goesOn ? next : void 0;
	const more = reason && leavesOpen(reason) ? lines[reason.at + 1] : void 0;
	const place = before && nearest(lines, lead, -1, before);
	if (!reason || !LIST_ITEM.test(reason.message)) return [
		place,
		reason,
		says(more) ? more : void 0
	].filter((line) => line !== void 0);
	for (let at = reason.at + 1; LIST_ITEM.test(lines[at]?.message ?? ""); at++) if (lines[at].message < reason.message) reason = lines[at];
	return place ? [place, reason] : [reason];
}
function identifyingLines(lines, peers) {
	let lead = peers[0];
	if (lead.role === "failedTest" || lead.role === "testMention") lead = peers.slice(0, MAX_COMPARED_TESTS).map((line) => ({
		line,
		name: normalForm(line.message)
	})).reduce((least, one) => one.name < least.name ? one : least).line;
	const exit = ROLES[lead.role].weight < ROLES.hint.weight && exitLine(lines);
	return [
		lead,
		...completionOf(lines, lead),
		...exit && exit !== lead ? [exit] : []
	];
}
function detailsOf(lines, lead) {
	const below = lines.slice(lead.at + 1, lead.at + 6);
	const end = below.findIndex(({ indent }) => indent <= lead.indent);
	return (end < 0 ? below : below.slice(0, end)).filter(says);
}
function causeLines(lines, peers) {
	const lead = peers[0];
	const chosen = [];
	const take = (line) => {
		if (!line || chosen.length >= 10) return;
		if (chosen.some((other) => other.line === line.line || other.message === line.message)) return;
		if ((line.pattern ? chosen.filter(({ pattern }) => pattern === line.pattern).length : 0) < MAX_LINES_OF_A_PATTERN) chosen.push(line);
	};
	const completion = completionOf(lines, lead);
	const details = detailsOf(lines, lead).filter((line) => !completion.includes(line));
	[
		lead,
		...completion,
		...details.slice(0, MAX_DETAILS),
		...peers.slice(1, MAX_LINES_OF_A_PATTERN)
	].forEach(take);
	const isSure = peers.at(-1).score > ROLES.fault.weight;
	const rest = lines.filter(({ score, role }) => isSure ? score >= MIN_SCORE_BESIDE_SURE_LEAD && role !== "warning" : score >= MIN_SCORE).sort((one, other) => other.score - one.score);
	const seen = new Set([lead.pattern]);
	for (const line of rest) {
		if (seen.has(line.pattern) || line.score < ROLES.wrapper.weight) continue;
		seen.add(line.pattern);
		take(ROLES[line.role].weight > ROLES.fault.weight ? lines.find(({ pattern, role }) => pattern === line.pattern && role === line.role) : line);
	}
	if (peers.at(-1).distance > FAR_FROM_END && lead.pattern?.kind !== "test") take(lines.findLast(says));
	rest.forEach(take);
	if (!isSure) take(exitLine(lines));
	return chosen;
}
// src/analysis/failures/pattern-index.ts
const KEY_LENGTH = 3;
const TOKEN = /((?:[^\\[().^$|?*+{]|\\\W){3,})(?![?*+{])|(\((?:\?<?[:=!])?|\)(?:[?*]|\{[\d,]+\})?|\|)|(?:\\u[\da-fA-F]{4}|\\x[\da-fA-F]{2}|\\.|\[(?:\\.|[^\]\\])*\]|.)(?:[?*+^$]|\{[\d,]+\})*/g;
function offer(group, texts) {
	let length = 1e400;
	for (let at = 0; at < texts.length; at++) length = Math.min(length, texts[at].length);
	if (length <= group.length) return;
	group.best = texts;
	group.length = length;
}
function endAlternative(group) {
	group.texts = group.length ? group.texts?.concat(group.best) : void 0;
	group.length = 0;
	return group.texts;
}
function requiredTexts({ source }) {
	const outer = [];
	let group = {
		texts: [],
		best: [],
		length: 0
	};
	TOKEN.lastIndex = 0;
	for (let found; found = TOKEN.exec(source);) {
		const text = found[1];
		const mark = found[2];
		if (text) offer(group, [text.replace(/\\(.)/g, "$1").toLowerCase()]);
		else if (mark === "|") endAlternative(group);
		else if (mark?.[0] === "(") {
			outer.push(group);
			group = {
				texts: mark === "(" || mark === "(?:" ? [] : void 0,
				best: [],
				length: 0
			};
		} else if (mark) {
			const texts = endAlternative(group);
			group = outer.pop();
			if (texts && mark === ")") offer(group, texts);
		}
	}
	return endAlternative(group) ?? [];
}
const SLOT_BITS = 5;
const SLOTS = 32768;
const nextSlot = (slot, code) => (slot << SLOT_BITS ^ code) & 32767;
var PatternIndex = class {
	patterns;
	always = [];
	bySlot = new Map();
	metIn = new Uint32Array(SLOTS);
	search = 1;
	constructor(patterns) {
		this.patterns = patterns;
		patterns.forEach(({ match }, at) => {
			const texts = requiredTexts(match);
			if (!texts.length) this.always.push(at);
			for (const text of texts) {
				let slot = 0;
				for (let index = text.length - KEY_LENGTH; index < text.length; index++) slot = nextSlot(slot, text.charCodeAt(index));
				if (!this.metIn[slot]) this.bySlot.set(slot, []);
				this.metIn[slot] = this.search;
				this.bySlot.get(slot).push({
					text,
					at
				});
			}
		});
	}
	find(line, accepts) {
		const { metIn, patterns } = this;
		const search = this.search = this.search % 0xffffffff + 1;
		const small = line.toLowerCase();
		const worthTrying = this.always.slice();
		for (let end = 0, slot = 0; end < small.length; end++) {
			slot = nextSlot(slot, small.charCodeAt(end));
			if (metIn[slot] === 0 || metIn[slot] === search) continue;
			metIn[slot] = search;
			const keys = this.bySlot.get(slot);
			for (let index = 0; index < keys.length; index++) if (small.includes(keys[index].text)) worthTrying.push(keys[index].at);
		}
		let first = patterns.length;
		for (let index = 0; index < worthTrying.length; index++) {
			const at = worthTrying[index];
			if (at < first && accepts(patterns[at])) first = at;
		}
		return patterns[first];
	}
};
// src/analysis/failures/prefixes.ts
const anyOf = (...patterns) => new RegExp(`^(?:${patterns.map(({ source }) => source).join("|")})`);
const CLUTTER = anyOf(/##\[(?:error|warning)\]|::(?:error|warning)(?: [^:]{0,200})?::/, /\[?(?:\d{4}[-/]\d\d[-/]\d\d[T ]|\d\d \d\d \d{4} )?\d\d:\d\d:\d\d[\d.,:+Z-]{0,20}(?: [AP]M)?\]?:?(?: |$)/, /#\d+ (?:\d+\.\d+(?: |$))?|\d+\.\d{1,3}(?: (?![a-z]{1,2}\b|seconds|[kMG]i?B)|$)/, /[\u2502\u2503](?: (?!.*\u2502)|$)/);
const TAG = anyOf(/(?:npm|gyp|lerna) (?:ERR!|error)(?: |$)/, /\[(?! *(?:FAIL|RUN|OK|PASS|ERR_|Errno|L\d))[\w @:./#-]{1,60}\]:?(?: |$)/, /(?:[\u2192\u279C\u25A0\u25B2\u25C6\u2A2F\u274C\u26D4]|\u203A(?= [\u2714\u2718\u2139\u26A0])|\uD83D\uDEA8|\uD83D\uDCA5|\uD83E\uDD8B)\ufe0f? /, /[\w.-]{1,60} {1,40}\| |[\w@/.-]{1,60}:[a-z][\w:-]{0,40}:(?<!:(?:error|warning|in):)(?: |$)/, /(?:[\w.-]{1,40}\/[\w/.-]{1,80}|\.) (?:build|test|lint|type-?check|check|(?:pre|post)?install|prepare)[\w:-]{0,30}: /, /\u27A4 YN0000: [\u2502\u250C\u2514]? ?|remote: |==> [\w.-]{1,60}: |(?:err|out): |cargo:warning=|\d{1,3}>(?=\S)|\d{1,4}: (?=\S)/);
const ERROR_TAG = /\b(?:error|fatal)\b|ERR!|[\u2A2F\u274C\u26D4]|\uD83D\uDEA8/i;
const MAX_PREFIXES = 4;
function unwrap(line) {
	let rest = line;
	let text;
	let isTaggedError = false;
	for (let prefixes = 0; prefixes < MAX_PREFIXES; prefixes++) {
		const trimmed = rest.trimStart();
		const clutter = CLUTTER.exec(trimmed)?.[0];
		const prefix = clutter ?? TAG.exec(trimmed)?.[0];
		if (!prefix) break;
		if (!clutter) {
			text ??= trimmed;
			isTaggedError ||= ERROR_TAG.test(prefix);
		}
		rest = trimmed.slice(prefix.length);
	}
	const message = rest.trimStart();
	return {
		text: (text ?? message).trimEnd(),
		message: message.trimEnd(),
		indent: rest.length - message.length,
		isTaggedError
	};
}
// src/analysis/failures/tools/c.ts
const C = {
	"gcc and clang": [
		cause("compile", /^(?:[A-Z]:)?[^\s:]+(?::\d+(?::\d+)?|\(\d+(?:,\d+)?\)) ?: (?:fatal )?[Ee]rror ?: /, "cart.c:3:10: error: 'tax' undeclared (first use in this function)"),
		status("compile", /^\d+ (?:warnings? and \d+ )?errors? generated|^compilation terminated|warnings being treated as errors|^collect2: error: |linker command failed|^ld: symbol\(s\) not found/, "collect2: error: ld returned 1 exit status"),
		cause("compile", /^(?:\S+-)?(?:gcc|g\+\+|cc|c\+\+|cc1\w*|clang(?:\+\+)?)(?:-\d+)?: (?:fatal |internal compiler )?error: /, "gcc: error: unrecognized command-line option '-std=c99x'"),
		noise(/: In (?:member |static member )?(?:function|instantiation|constructor)|: in function [`']|^\S+:\d+:\d+: +required from /, "cart.c: In function 'total':")
	],
	linkers: [cause("compile", /undefined reference to |multiple definition of |\bld(?:\.\w+)?: (?:error: |cannot find |(?:library|framework) .*not found)|^duplicate symbol /, "cart.c:(.text+0x9): undefined reference to `tax'"), cause("compile", /^Undefined symbols for architecture/, "Undefined symbols for architecture arm64:\n  \"_tax\", referenced from:")],
	"make and ninja": [
		noise(/^\S*make(?:\[\d+\])?: (?:(?:Entering|Leaving) directory|\*\*\* Waiting for|.*\(ignored\)$|Target .* not remade)/, "make[1]: Leaving directory '/app'"),
		cause("configuration", /\*\*\* (?:No rule to make target|No targets specified|missing separator)|^ninja: error: /, "make: *** No rule to make target 'tax.o', needed by 'cart'.  Stop."),
		status("other", /make(?:\.exe)?(?:\[\d+\])?: \*\*\* \[.*\] Error |recipe for target .* failed|^ninja: build stopped|^error: [Rr]ecipe `.*` failed|^task: Failed to run task/, "make: *** [Makefile:2: cart] Error 1"),
		wrapper("compile", /^FAILED: (?:\[code=\d+\] )?\S*[./]\S/, "FAILED: CMakeFiles/cart.dir/cart.c.o")
	],
	"cmake, configure and meson": [
		cause("configuration", /^CMake Error\b/, "CMake Error at CMakeLists.txt:3 (find_package):\n  Could not find a package configuration file provided by \"Tax\""),
		cause("configuration", /^configure: error: |meson\.build:\d+:\d+: ERROR: /, "configure: error: no acceptable C compiler found in $PATH"),
		fault("dependency", /^No package '.*' found|^Package '?\S+ .*(?:was not found in the pkg-config|not found$)|pkg-config command could not be found|^The system library `.*` required by/, "No package 'libtax' found"),
		status("configuration", /^-- Configuring incomplete/, "-- Configuring incomplete, errors occurred!")
	],
	"GoogleTest, Catch2, Boost and CTest": [
		status("test", /^\[ +FAILED +\] \d+ tests?, listed|^\d+ FAILED TESTS?|^\d+% tests passed, [1-9]|^The following tests FAILED|^Errors while running CTest/, "75% tests passed, 1 tests failed out of 4"),
		failedTest(/^\[ +FAILED +\] \S/, "[  FAILED  ] Cart.AddsTax (0 ms)"),
		cause("test", /^\S+:\d+: (?:Failure|FAILED:)$|^\S+\(\d+\): (?:fatal )?error:? in "/, "cart_test.cc:9: Failure\nExpected equality of these values:", { after: ANY_LINE }),
		testMention(/Test +#\d+: .*\*\*\*(?:Failed|Exception|Timeout|Not Run)|^\d+ - \S.* \((?:Failed|SEGFAULT|Timeout|Not Run|ILLEGAL|\w+ aborted)\)|^\d+\/\d+ \S.* (?:FAIL|TIMEOUT) +\d/, "2/4 Test #2: cart_test ........***Failed    0.01 sec")
	],
	sanitizers: [cause("crash", /^SUMMARY: \w+Sanitizer: /, "SUMMARY: AddressSanitizer: heap-use-after-free cart.c:9 in total"), fault("crash", /(?:ERROR|WARNING): \w+Sanitizer: |:\d+: runtime error: |^==\d+== Invalid (?:read|write|free)/, "==41==ERROR: AddressSanitizer: heap-use-after-free on address 0x602000000010")]
};
// src/analysis/failures/tools/containers.ts
const CONTAINERS = {
	docker: [
		wrapper("other", /process ".*(?:" did not complete successfully|.{250})|executor failed running \[|^The command '.*' returned a non-zero code|^Error: building at STEP |^(?:ERROR: )?Service '.*' failed to build/, "ERROR: failed to solve: process \"/bin/sh -c make\" did not complete successfully: exit code: 2"),
		cause("dependency", /manifest (?:for \S+ not found|unknown)|failed to resolve source metadata|no match(?:ing manifest)? for (?:platform|linux)|pull access denied/, "Error response from daemon: manifest for shop/cart:9.9 not found: manifest unknown"),
		fault("configuration", /failed to (?:solve|compute cache key|read dockerfile)|dockerfile parse error|^COPY failed: |invalid reference format|invalid tag "/, "ERROR: failed to solve: failed to compute cache key: \"/dist\": not found"),
		fault("runner", /Cannot connect to the Docker daemon/, "Cannot connect to the Docker daemon at unix:///var/run/docker.sock. Is the docker daemon running?"),
		fault("other", /Error response from daemon: |^dependency failed to start: /, "docker: Error response from daemon: port is already allocated."),
		noise(/^> \[[^\]]*\d+\/\d+\] |^\S*Dockerfile\S*:\d+$|^CANCELED$|^View build details/, " > [build 4/6] RUN make:"),
		progress(/^(?:DONE \d|CACHED$|sha256:|extracting sha256|Step \d+\/\d+ : |---> |[\da-f]{12}: [A-Z])/, "#8 DONE 0.4s")
	],
	terraform: [cause("configuration", /^Error: \S/, "\u2502 Error: Unsupported argument\n\u2502\n\u2502   on main.tf line 3, in resource \"shop_cart\" \"main\":", {
		above: /^(?:on \S+ line \d|with \S+,$)/,
		after: /^(?:on \S+ line \d|with \S+,$)/
	}), status("other", /^(?:Error: )?(?:Terraform|OpenTofu) exited with code/, "##[error]Terraform exited with code 1.")],
	"kubectl and helm": [fault("timeout", /timed out waiting for the condition|exceeded its progress deadline/, "error: timed out waiting for the condition on pods/cart-0"), fault("configuration", /^Error from server|^Error: (?:INSTALLATION|UPGRADE) FAILED: |^error: error validating |^The \w+ "\S+" is invalid: /, "Error from server (NotFound): namespaces \"shop\" not found")],
	ansible: [cause("other", /^(?:fatal|failed): \[\S+\].* => /, "TASK [Install nginx] ***\nfatal: [web]: FAILED! => {\"msg\": \"No package matching nginx\"}", { before: /^TASK \[/ }), status("other", /unreachable=\d+ +failed=[1-9]/, "web : ok=3 changed=1 unreachable=0 failed=1")]
};
// src/analysis/failures/tools/dotnet.ts
const DOTNET = {
	msbuild: [
		cause("dependency", /\berror (?:NU|NETSDK)\d{4}: /, "/app/Cart.csproj : error NU1101: Unable to find package Shop.Tax."),
		wrapper("other", /\berror MSB(?:3073|6006|8066): /, "Cart.targets(9,5): error MSB3073: The command \"npm run build\" exited with code 1."),
		cause("lint", /\berror (?:(?:CA|SA|IDE)\d{4}|WHITESPACE|IMPORTS|FINALNEWLINE|ENDOFLINE): /, "Cart.cs(3,1): error WHITESPACE: Fix whitespace formatting."),
		cause("compile", /: ?(?:fatal )?error [A-Z]{1,6}\d{3,5} ?: /, "Cart.cs(3,16): error CS0103: The name 'tax' does not exist in the current context [/app/Cart.csproj]"),
		status("compile", /^Build FAILED\.|^[1-9]\d* Error\(s\)/, "Build FAILED."),
		success(/^Build succeeded/, "Build succeeded."),
		noise(/^\d+ (?:Warning|Error)\(s\)|^Time Elapsed /, "    0 Warning(s)")
	],
	"dotnet test": [
		failedTest(/^(?:Failed|X) +\S.* \[(?:< )?\d[\d ms]*\]$|^Failed {3}\S+$|^failed \S.* \(\d[\d ms]*\)$|^\d+\) (?:Failed|Error) : \S/, "  Failed Shop.CartTests.AddsTax [12 ms]\n  Error Message:\n   Assert.Equal() Failure: Values differ", { after: /^(?!Error Message:)\w/ }),
		testMention(/ \[FAIL\]$/, "[xUnit.net 00:00:00.31]     Shop.CartTests.AddsTax [FAIL]"),
		status("test", /^Failed! +- Failed: |^Test Run (?:Failed|Aborted)\.|^Error Message:$|^Failed: +[1-9]/, "Failed!  - Failed:     1, Passed:     3, Skipped:     0, Total:     4"),
		cause("crash", /^The active test run was aborted\. Reason: /, "The active test run was aborted. Reason: Test host process crashed"),
		cause("configuration", /^A compatible (?:installed )?\.NET SDK .*was not found|^You must install or update \.NET|^No test is available in|^The (?:test source file|argument) .* (?:was not found|is invalid)/, "You must install or update .NET to run this application.")
	],
	powershell: [
		error("other", /^[A-Z][a-z]+-[A-Z]\w+ ?: (?!\S+\.ps1:\d+$)\S/, "Copy-Item : Cannot find path 'cart.zip' because it does not exist.\nAt line:1 char:1", { above: /^At (?:line:|\S+:)\d+ char:|^[a-z]/ }),
		failedTest(/^\[-\] \S.* \d[\d.]*m?s\b/, "[-] Cart.adds tax 12ms (10ms|2ms)\n Expected 4, but got 3."),
		noise(/^\+ (?:CategoryInfo|FullyQualifiedErrorId|~)|^At (?:line:|\S+:)\d+ char:|^Line \|$/, "    + CategoryInfo          : ObjectNotFound: (cart:String) [], CommandNotFoundException"),
		wrapper("other", /^[A-Z][\w-]+: \S+\.ps1:\d+$/, "Copy-Item: D:\\a\\_temp\\step.ps1:2"),
		error("other", /^\| \S/, "Line |\n   2 |  Copy-Item cart.zip dist\n     |  ~~~~~~~~~~~~~~~~~~~~~~~\n     | Cannot find path 'cart.zip' because it does not exist.", { within: /^Line \|$/ })
	]
};
// src/analysis/failures/tools/elixir.ts
const ELIXIR = {
	ExUnit: [failedTest(/^\d+\) (?:test|doctest|property) .*\([A-Z][\w.]*\)$|^\d+\) [\w.]+: failure on setup_all/, "  1) test adds tax (CartTest)\n     test/cart_test.exs:4\n     Assertion with == failed", { after: /^(?!\S+:\d+$)\S/ }), status("test", /^\d+ (?:doctests?|propert\w+|tests?), .*\b[1-9]\d* failures?/, "1 doctest, 4 tests, 1 failure")],
	mix: [
		status("compile", /^Compilation failed due to warnings/, "Compilation failed due to warnings while using the --warnings-as-errors option", { blamesWarnings: true }),
		cause("compile", /^\*\* \((?:Compile|Syntax|TokenMissing|MismatchedDelimiter)Error\) (?!.*cannot compile module)/, "** (CompileError) lib/cart.ex:3: undefined function tax/0"),
		status("compile", /^== Compilation error in file|cannot compile module .*errors have been logged/, "== Compilation error in file lib/cart.ex =="),
		cause("lint", /^\*\* \(Mix\) mix format failed|^\S+\.exs?:\d+(?::\d+)?:[a-z_]+$|^\[[CDFRW]\] [\u2191\u2197\u2192\u2198\u2193] /, "** (Mix) mix format failed due to --check-formatted."),
		cause("dependency", /^Unchecked dependencies for environment|^Failed to use "|^\*\* \(Mix\) (?:No (?:package with name|matching version)|Hex dependency resolution)/, "** (Mix) No package with name tax (from: mix.exs) in registry"),
		fault("other", /^\*\* \((?:[A-Z][\w.]*|exit)\b/, "** (ArgumentError) could not fetch environment variable \"PORT\""),
		noise(/^\([a-z_]+(?: [\d.]+)?\) \S+:\d+: /, "    (elixir 1.14.0) lib/system.ex:706: System.fetch_env!/1")
	],
	"rebar3, EUnit and Common Test": [cause("compile", /^\S+\.[ehxy]rl:\d+(?::\d+)?: (?!Warning)/, "src/cart.erl:3:1: function tax/0 undefined"), failedTest(/\*failed\*$|\*timed out\*$|^%%% \w+ ==> .*FAILED|^\w+_SUITE:\w+ failed|\*\*\* FAILED (?:test case|\{)/, "cart_tests: tax_test...*failed*")]
};
// src/analysis/failures/tools/general.ts
const GENERAL = {
	"failed tests": [
		status("test", /^(?:\w+:? +)?(?:\d+ \w+[,;] )*[1-9]\d* (?:(?:of \d+ )?(?:tests?|specs?|scenarios?) )?fail(?:ed|ures?|ing)\b/, "3 passed, 1 failed"),
		status("test", /^\d+ (?:scenarios?|steps?) \(.*\b[1-9]\d* failed|^\d+ out of \d+ tests failed|^Test suite \S+ FAIL$|^(?:Failed tests|Some tests failed)(?:: \d+|\.?)$|\bTests? failed[.!]?$|^Suite result: FAILED/, "3 scenarios (2 passed, 1 failed)"),
		testMention(/\bTEST FAIL(?:URE|ED)\b.{4}|:\d+:\w+:FAIL\b|[a-z].*: +FAIL(?: \([\d.]+s\))?$|\| FAIL \|$|^\[FAIL[:.] .*\] \w|^Testcase: .*\s(?:FAILED|Caused an ERROR)$|: ERROR: (?:CHECK|REQUIRE)\w*\(/, "test/test_cart.c:21:test_adds_tax:FAIL: Expected 4 Was 3"),
		testMention(/^--- Failed (?:scenarios|steps):$/, "--- Failed scenarios:\n    features/cart.feature:12", { below: true }),
		testMention(/^(?:\[ ?FAIL(?:ED)? ?\]:?|FAIL(?:ED)?:?) +(?!(?:Build|to|with|in) )[\w/.]*[A-Za-z].{3}|\.\.\. ?\[?FAIL(?:ED)?\]?(?: \(.*\))?$/, "FAIL: cart/adds-tax.sh"),
		fault("test", /^(?:[\w.]+\.)?Assertion(?:Failed)?Error\b|^Failure\/Error: |^[Aa]ssertion .*failed|^Failed asserting /, "AssertionError: expected 3 to equal 4")
	],
	exceptions: [error("other", /^(?:Uncaught |Unhandled exception\. |Exception in thread "[^"]*" )?(?:[\w$]+(?:\.|::|\\))*[A-Z][\w$]*(?:Error|Exception)(?: \[\w+\])?: \S/, "java.lang.IllegalStateException: Failed to load the context\nCaused by: java.io.IOException: closed", { after: /^Caused by: \S/ }), error("other", /^(?:[a-z_]\w*\.)+[A-Z]\w*(?::|$)/, "Traceback (most recent call last):\nbotocore.exceptions.NoRegion: Name a region.", { within: /^Traceback \(most/ })],
	"places in files": [warning(/^\S+:\d+(?::\d+)?:? (?:\w*[Ww]arning|WARNING)\b/, "cart.c:3:7: warning: unused variable"), error("lint", /^[\w./\\@-]+\.[A-Za-z]{1,8}:\d+:\d+:? +\S+ \S/, "api/cart.proto:3:1:  Field name should be lower_snake_case.")],
	"log lines": [error("other", /^(?:error|fatal|critical) +[-|] +\S/, "error - 08:00:01 -- The token is not valid")],
	verdicts: [
		wrapper("other", /^(?:ERROR: )?Error during \S+ (?:\S+ )?execution$|^\S+ (?:\S+ ){0,2}(?:found|detected|reported) (?:[1-9]\d* )?(?:linting )?(?:failure|error|problem|issue|violation)s?[.!]?$/, "HTML-Proofer found 1 failure!"),
		hint("other", /^(?:(?:Error|ERROR|error): )?(?:[\w-]+ ){1,3}(?:failed|exited with an error|encountered an error)[.!]?$/, "Error: Storybook build failed."),
		status("other", /^(?:(?:error|fatal|\S+):? )?(?:\S+ ){0,4}(?:exited|failed|finished|terminated|returned) with (?:a )?(?:non-zero )?(?:exit |error |return )?(?:code|status)(?: code)?(?::? ['(]?-?[1-9]\d*)?\W*$|^(?:Error: )?exit (?:status|code):? [1-9]\d*$/i, "Error: deploy.sh failed with exit code 3"),
		progress(/^(?:0|[Nn]o) (?:errors?|failures?|issues|problems)\b|\b(?:[Ff]ail(?:ed|ures)|[Ee]rrors): +0\b|\b0 (?:failed|failures|errors)\b/, "No errors found."),
		success(/^(?:All (?:tests|checks) (?:have )?passed|Success: no issues|Build complete|OK$)|^(?:\w+ ){1,2}is (?:up|ready|healthy)[.!]?$/, "All checks passed!")
	]
};
// src/analysis/failures/tools/go.ts
const GO = {
	"go test": [
		status("test", /^--- FAIL: /, "Ran 4 of 4 Specs in 0.002 seconds\n--- FAIL: TestCart (0.00s)", {
			within: /^Ran \d+ of \d+ Specs/,
			until: /^(?:--- (?:FAIL|PASS)|ok\s)/
		}),
		failedTest(/^--- FAIL: |^=== FAIL: /, "--- FAIL: TestTax (0.00s)\n    cart_test.go:9: got 3, want 4"),
		cause("timeout", /^panic: test timed out after /, "panic: test timed out after 10m0s\n	running tests:\n		TestTax (10m0s)", { after: /^Test\S+ \(/ }),
		cause("crash", /^panic: |^fatal error: (?:all goroutines|concurrent map|stack overflow|runtime: )|^WARNING: DATA RACE/, "panic: runtime error: index out of range [3] with length 3"),
		wrapper("compile", /^FAIL\s+\S+ \[(?:build|setup) failed\]/, "FAIL	example.com/cart [build failed]"),
		wrapper("test", /^FAIL\s+\S+\s+\d[\d.]*s$/, "FAIL	example.com/cart	0.004s"),
		hint("test", /^\S+_test\.go:\d+: \S/, "    cart_test.go:9: got 3, want 4"),
		status("other", /^exit status \d+$/, "exit status 1")
	],
	"ginkgo and gocheck": [
		failedTest(/^\u2022?!? ?(?:\[(?:FAILED|PANICKED|TIMEDOUT)\]|Failure|Panic)(?: in [\w ()]+)? \[[\d.]+ seconds\]/, "\u2022 [FAILED] [0.002 seconds]\nCart [It] adds tax\n  [FAILED] Expected 3 to equal 4", {
			below: true,
			after: /^\[(?:FAILED|PANICKED)\] |^Expected/
		}),
		testMention(/^\[(?:FAIL|Fail|PANICKED!)\] \S/, "  [FAIL] Cart [It] adds tax"),
		status("test", /^FAIL! -- \d+ Passed|^Summarizing \d+ Failure|^Test Suite Failed/, "FAIL! -- 3 Passed | 1 Failed | 0 Pending | 0 Skipped"),
		failedTest(/^(?:FAIL|PANIC): \S+\.go:\d+: /, "FAIL: cart_test.go:9: CartSuite.TestTax")
	],
	"golangci-lint and staticcheck": [cause("lint", /^\S+\.go:\d+(?::\d+)?: .* \((?!typecheck)(?:[a-z][a-z\d_]{2,}|[A-Z]{1,2}\d{4})\)$/, "cart.go:9:2: Error return value of `f.Close` is not checked (errcheck)"), status("lint", /^issues found$|^golangci-lint exit with code/, "##[error]issues found")],
	"go build": [
		cause("dependency", /^(?:go: |\S+\.go:\d+:\d+: ).*(?:no required module|missing go\.sum|cannot find (?:module|package|main module)|unknown revision|invalid version|requires go >=|updates to go\.mod needed|inconsistent vendoring|errors parsing go\.mod|no matching versions|is not in (?:std|GOROOT)|: reading http)|^verifying \S+ checksum mismatch|^package \S+ (?:cannot find|unrecognized import|is not in)/, "cart.go:4:2: no required module provides package example.com/tax; to add it:"),
		cause("compile", /^(?:vet: )?\S+\.go:\d+:\d+: /, "./cart.go:9:9: undefined: tax"),
		noise(/^# [\w.-]+\/\S+(?: \[\S+\])?$/, "# example.com/cart"),
		cause("dependency", /^Vulnerability #\d+: /, "Vulnerability #1: GO-2024-2687")
	]
};
// src/analysis/failures/tools/harmless.ts
const HARMLESS = {
	"passing tests": [progress(/^(?:[\u2713\u2714\u221A\u2705\u25CB\u2193] ?|ok \d|ok {2}|\? {3}|PASS\b|SKIP\b|Passed \S|=== (?:RUN|PAUSE|CONT|NAME) |--- (?:PASS|SKIP)|\[ +(?:OK|RUN|PASSED|SKIPPED) +\]|# Subtest|(?:PASSED|SKIPPED|XFAIL|XPASS|RERUN) )/, "\u2713 reports an error when the file is missing (3 ms)"), progress(/ (?:PASSED|SKIPPED|XFAIL)(?:$| +[[(])|\.\.\. ?(?:ok|OK|ignored|skipped.*|Passed|Skipped|expected failure)$|\.\.(?:Passed|Skipped)$|\.\.\. +Passed +\d|' (?:passed|started) (?:\(|at )/, "tests/test_io.py::test_error_is_raised PASSED [ 10%]")],
	"stack frames": [noise(/^(?:at (?:async |new )?[\w$#<./\\@[-][^ ]*(?: \[as \S+\])? ?(?:\(.*|in .*|:\d+:\d+ ?\{?)?$|File "[^"]*", line \d|from \S+:\d+:in |#?\d+:? +0x[\da-f]+ |#\d+ +(?:0x|\/|\{main)|# \S+:\d+:in |\S+:\d+:in [`'][^']*'$|\S+\.go:\d+(?: \+0x\w+)?$|\u276F (?:\S+ )?\S+:\d+:\d+$|\.\.\. \d+ (?:more|common frames|lines matching))/, "    at Object.<anonymous> (/app/src/cart.test.js:4:13)"), noise(/^(?:Traceback \(most recent call last\)|During handling of the above|The above exception was|[Ss]tack (?:back)?trace:$|Stack Trace:$|goroutine \d+ \[|created by \S+|--- End of |Require stack:|Node\.js v[\d.]+$|throw (?:err?|error|new \w+\(.*);?$)/, "Traceback (most recent call last):")],
	"excerpts of source": [noise(/^(?:>? ?\d+ +[|\u2502] (?!ERROR +\|)|>? ?\d+ ?[|\u2502]$|\d+\| |\|(?: {2,}|$| *[\^~-])(?!.*\|$)|= (?:note|help): (?!.*clippy)|(?:note|help|hint|Hint|HINT): |\S+:\d+:\d+: note: |In file included from )/, "> 12 |   throw new Error(\"no price\");")],
	diffs: [noise(/^[-+](?![-\]])/, "diff --git a/out.txt b/out.txt\n+error TS2322: no", {
		within: /^diff --git /,
		until: /FAIL|^\$ /
	})],
	"tests that passed on a retry": [
		progress(/^((?:\[[^\]]+\] \u203A )?\S+:\d+:\d+ \u203A [^\u2500]*[^\u2500 ])/, "  1 flaky\n    [chromium] \u203A cart.spec.ts:6:9 \u203A adds tax", {
			within: /^\d+ flaky$/,
			until: /^\d+ (?:passed|skipped|failed)/,
			clears: true
		}),
		progress(/^(?:TRY \d+ PASS|FLAKY \d+\/\d+) \[ *[\d.]+s\] (?:\([^)]*\) )?(.+)/, "TRY 2 PASS [   0.1s] shop cart::adds_tax", { clears: true }),
		progress(/^\[WARNING\] (?:\w+\.)*(\w+\.\w+)(?:\(.*\))?$/, "[WARNING] Flakes:\n[WARNING] shop.CartTest.addsTax", {
			within: /^Flakes:$/,
			until: /^Tests run: /,
			clears: true
		})
	],
	"cleaning up": [hint("other", /No such (?:container|object|network|process)\b|daemon: network \S+ not found|^rm: cannot remove .*No such file|: no process found$|terminating connection due to administrator|^"docker \w+" requires at least/, "Error response from daemon: No such container: db")],
	"commands and downloads": [progress(/^(?!.*\b(?:[Ff]ailed\b|FAIL|error:))(?:\$ |\+{1,4} (?:[a-z[./]|[A-Z_]+=)|> \S+@\S+ |(?:Download(?:ing|ed)|Compiling|Checking(?= \S+ v\d)|Collecting|Installing|Fetching|Unpacking|Setting up|Preparing to unpack|Selecting previously|Requirement already|Using cached|Resolving deltas|Receiving objects|Progress|go: downloading|copying|creating|inflating:|HEAD is now at)[ :]|(?:Get|Hit):\d|\[ *\d+%\] |\[\d+\/[\d,]+\] |checking (?:for|whether|if) |-- (?:Looking for|Performing Test|Check|Detecting|Found) )/, "Compiling thiserror v1.0.69"), noise(/^(?:npm (?:warn|WARN) deprecated |npm notice|\[notice\] |Shell cwd|DEPRECATION: )/, "npm warn deprecated inflight@1.0.6: This module is not supported")],
	advice: [noise(/^(?:-\w, )?--[\w-]+(?:[ =]\S+)? {2,}\S|^(?:[Uu]sage|Flags|Global Flags|Options):/, "  -f, --fail-fast   stop at the first error"), noise(/^(?:For (?:more|further) (?:info|details|help)|See (?:https?:|above|also|the (?:docs|documentation|log))|Learn more|Read more|More info|Visit https?:|Please (?:see|refer to|report|file) |To (?:see|learn|get more) |Try ['`\u2018]\S+ (?:--)?help|Run ['`]\S+ (?:--)?help|(?:[Dd]oc(?:s|umentation): )?https?:\/\/\S+$)/, "For more information about this error, try `rustc --explain E0308`.")]
};
// src/analysis/failures/tools/javascript-tests.ts
const FAILING = /^[1-9]\d* failing$/;
const JAVASCRIPT_TESTS = {
	jest: [
		noise(/^\u25CF (?:Console$|Deprecation Warning|Validation Warning)|^console\.(?:log|error|warn|info|debug)(?: \S+:\d+)?$|^Ran all test suites|^Summary of all failing tests|^(?:stderr|stdout) \| /, "\u25CF Console"),
		failedTest(/^\u25CF Test suite failed to run/, "\u25CF Test suite failed to run\n\n  Cannot find module './cart' from 'cart.test.js'", { below: true }),
		failedTest(/^\u25CF \S/, "FAIL src/cart.test.js\n  \u25CF cart \u203A adds tax\n\n    expect(received).toBe(expected)", {
			within: /^FAIL /,
			after: ANY_LINE
		}),
		cause("test", /^Jest: .*coverage threshold .* not met|^ERROR: Coverage for \w+ .* does not meet|^No tests? (?:files )?found, exiting with code 1/, "Jest: \"global\" coverage threshold for lines (90%) not met: 71%"),
		status("test", /^(?:Tests?(?: Suites| Files)?|Snapshots):? +[1-9]\d* failed|^\u203A \d+ snapshots? failed/, "Tests:       1 failed, 4 passed, 5 total"),
		success(/^Tests:? +(?:\d+ (?:skipped|todo), )*\d+ passed/, "Tests:       5 passed, 5 total"),
		noise(/^(?:Snapshots:|Time:|Start at|Duration|Test Suites:|Test Files) +\d/, "Time:        1.2 s")
	],
	vitest: [
		failedTest(/^FAIL +(?:\S+ +){1,3}(?:> |\[ )/, " FAIL  test/cart.test.ts > cart > adds tax\nAssertionError: expected 3 to be 4", { after: /^(?!FAIL )\w/ }),
		testMention(/^FAIL +(?:\S+ +){0,2}\S+\.(?:[cm]?[jt]sx?|vue)\b|^\u276F (?:\S+ +){1,2}\(\d+ tests? \| \d+ failed/, "FAIL src/cart.test.js (5.2 s)"),
		cause("test", /^\u23AF+ (?:Unhandled Rejection|Uncaught Exception|Unhandled Error|Startup Error) \u23AF/, "\u23AF\u23AF\u23AF Unhandled Rejection \u23AF\u23AF\u23AF\nError: socket closed", { below: true }),
		status("test", /^\u23AF+ Failed (?:Tests|Suites)/, "\u23AF\u23AF\u23AF Failed Tests 1 \u23AF\u23AF\u23AF")
	],
	playwright: [
		progress(/^\d+ (?:passed \(|skipped$|did not run$)/, "  2 passed (10.2s)"),
		testMention(/^(?:\[[^\]]+\] \u203A )?\S+:\d+:\d+ \u203A /, "  1 failed\n    [chromium] \u203A e2e/cart.spec.ts:6:9 \u203A adds tax", {
			within: /^\d+ failed$/,
			until: /^\d+ (?:flaky|passed|skipped)/
		}),
		failedTest(/^\d+\) (?:\[[^\]]+\] \u203A )?\S+:\d+:\d+ \u203A /, "  1) [chromium] \u203A e2e/cart.spec.ts:6:9 \u203A adds tax\n\n    Error: expect(locator).toBeVisible() failed", { after: ANY_LINE }),
		noise(/^(?:attachment #\d|Retry #\d|Call log:|npx playwright show-trace|Usage:$|Error Context: )/, "attachment #1: trace (application/zip)")
	],
	"mocha, cypress and jasmine": [
		status("test", /^[1-9]\d* (?:failing|failed)$|^\d+ specs?, [1-9]\d* failures?/, "  1 failing"),
		failedTest(/^\d+\) \S.*:$/, "  1 failing\n\n  1) cart adds tax:\n     AssertionError: expected 3 to equal 4", {
			within: FAILING,
			after: ANY_LINE
		}),
		failedTest(/:$/, "  1 failing\n\n  1) cart\n       adds tax:\n     AssertionError: expected 3 to equal 4", {
			within: FAILING,
			above: /^(?:Uncaught )?\w*(?:Error|Exception)\b/,
			before: /^\d+\) /,
			after: ANY_LINE
		}),
		testMention(/^\d+\) \S/, "  1 failing\n\n  1) cart\n       adds tax:\n     expected 3 to equal 4", {
			within: FAILING,
			after: /:$/
		}),
		success(/^\d+ passing \(/, "  12 passing (40ms)")
	],
	karma: [status("test", /: Executed \d+ of \d+ \(\d+ FAILED\)/, "Chrome Headless 120.0 (Linux x86_64): Executed 9 of 9 (1 FAILED) (0.1 secs / 0.1 secs)"), failedTest(/^(?:Headless)?(?:Chrom|Firefox|PhantomJS|Safari|Edge|Electron|IE )[^(]*\([^)]*\) .* FAILED$/, "Chrome Headless 120.0 (Linux x86_64) Cart adds tax FAILED")],
	"node:test, TAP, ava, bun and deno": [
		noise(/^not ok\b.*# (?:TODO|SKIP)/i, "not ok 3 - rounds # TODO"),
		failedTest(/^not ok\b/, "not ok 1 - adds tax\n  ---\n  error: 'Expected values to be strictly equal'", { after: /^(?:error|message): |^# +(?!Subtest|tests|pass|fail)\S/ }),
		status("test", /^[#\u2139] fail +[1-9]|^\u2716 failing tests:/, "# fail 1"),
		failedTest(/^\(fail\) \S|^\u2718 \[fail\]: |^\S.* => \S+:\d+:\d+$/, "(fail) cart > adds tax [0.31ms]"),
		testMention(/^[\u2715\u2717\u2718\u2716\u00D7] (?!Build failed).*(?:\(\d[\d.]* ?m?s\)| \d+ms)$|^\u2715 \S/, "\u2715 adds tax (3 ms)")
	]
};
// src/analysis/failures/tools/javascript.ts
const JAVASCRIPT = {
	tsc: [cause("compile", /\berror (?:TS|NG)\d+: |^TS\d{4,5}: |^\[tsl\] ERROR in /, "src/cart.ts(12,7): error TS2322: Type 'string' is not assignable to type 'number'."), status("compile", /^Found [1-9]\d* errors?(?: in |\.$)/, "Found 2 errors in the same file, starting at: src/cart.ts:12")],
	eslint: [
		cause("lint", /^\d+:\d+ +(?:error|\u2716|Error:) +\S|^Line \d+:\d+: +\S/, "/app/src/cart.js\n  3:7  error  'tax' is assigned a value but never used  no-unused-vars", { before: /^\S+\.\w+$/ }),
		hint("lint", /^\d+:\d+ +(?:warning|\u26A0|Warning:) +\S/, "  3:7  warning  Unexpected console statement  no-console"),
		cause("lint", /: line \d+, col \d+, (?!Warning)|^ERROR: \S+(?:\[\d+, \d+\]:|:\d+:\d+ -) /, "src/cart.js: line 3, col 7, Error - Missing semicolon. (semi)"),
		wrapper("lint", /^ESLint found too many warnings/, "ESLint found too many warnings (maximum: 0).", { blamesWarnings: true }),
		status("lint", /^\u2716 \d+ problems? \([1-9]|potentially fixable with the/, "\u2716 1 problem (1 error, 0 warnings)"),
		noise(/^\u2716 \d+ problems? \(0 errors/, "\u2716 1 problem (0 errors, 1 warning)"),
		cause("configuration", /^Oops! Something went wrong/, "Oops! Something went wrong! :(\nESLint couldn't find an eslint.config.js file.", { below: true }),
		noise(/^ESLint: \d/, "ESLint: 9.1.0")
	],
	"prettier, biome and oxlint": [
		cause("lint", /^\[warn\] \S+\.\w+$/, "Checking formatting...\n[warn] src/cart.js", { within: /^Checking formatting/ }),
		wrapper("lint", /Code style issues (?:were )?found in /, "[warn] Code style issues found in the above file. Run Prettier with --write to fix."),
		cause("lint", /^\S+ (?:lint\/\S+|format|parse|organizeImports|assist\/\S+) +(?:FIXABLE +)?\u2501|^[\u00D7x] [\w-]+\([\w/-]+\): /, "src/cart.ts:3:7 lint/style/useConst  FIXABLE  \u2501\u2501\u2501\u2501\u2501\u2501\u2501\u2501\u2501\u2501")
	],
	bundlers: [
		warning(/^Module not found: /, "WARNING in ./ws.js\nModule not found: Error: Can't resolve 'bufferutil'", {
			within: /^WARNING in \S/,
			until: /^ERROR in |^Failed to compile/
		}),
		cause("compile", /^Module not found: |^Type error: |^Module (?:build|parse) failed|Rollup failed to resolve import|^[\u2718X] \[ERROR\] |is not exported by |^\[!\] (?:\(plugin \S+\) )?\w*Error|^\S+:\d+:\d+: ERROR: /, "Module not found: Error: Can't resolve './cart' in '/app/src'"),
		cause("compile", /^ERROR in \S/, "ERROR in ./src/cart.scss\nSassError: Undefined variable.", { after: ANY_LINE }),
		cause("compile", /^error during build:$/, "error during build:\nCould not load /app/src/cart.vue", { below: true }),
		cause("compile", /^Error occurred prerendering page /, "Error occurred prerendering page \"/cart\".\nTypeError: price is undefined", { after: /Error\b/ }),
		status("compile", /^Failed to compile\.?$|compiled with \d+ errors?|Build failed (?:in \d|because of webpack|with \d+ error)|^> Build error occurred|build worker exited with code/, "Failed to compile."),
		success(/compiled successfully|^\u2713 built in /i, "webpack 5.90.0 compiled successfully in 812 ms")
	],
	npm: [
		wrapper("dependency", /^npm (?:ERR!|error) code (?:E(?!LIFECYCLE)\w+)$/, "npm error code ERESOLVE"),
		cause("dependency", /^npm (?:ERR!|error) ERESOLVE /, "npm error ERESOLVE could not resolve\nnpm error peer react@\"^17\" from cart-ui@2.0.0", { after: /^peer\w* \S+@/ }),
		cause("dependency", /^npm (?:ERR!|error) (?:notarget No matching|404 +(?:Not Found|')|`npm ci` can only|The `npm ci` command can only|engine Unsupported|notsup Unsupported|Invalid: lock file|Missing: \S+ from lock)/, "npm error notarget No matching version found for left-pad@9.9.9."),
		cause("configuration", /^npm (?:ERR!|error) (?:[Mm]issing script: |enoent (?:ENOENT|Could not read)|JSON\.parse (?:Invalid|Unexpected)|could not determine executable)/, "npm error Missing script: \"build\""),
		cause("network", /^npm (?:ERR!|error) (?:network (?:request to|\w+ E[A-Z]+|Socket|aborted)|(?:40[139]|5\d\d) (?:\d+ )?[A-Z][a-z]+.* - [A-Z]+ http|need auth This|request to )/, "npm error network request to https://registry.example.com/a failed, reason: socket hang up"),
		status("other", /^npm (?:ERR!|error) (?:code |errno |Exit status|Lifecycle script|command failed|Failed at the|Test failed|Error: command failed|\S+@\S+ [\w:-]+: `)/, "npm error Lifecycle script `build` failed with error:"),
		noise(/^npm (?:ERR!|error) +(?:A complete log|path |command |workspace |(?:in|at) (?:workspace|location)|location |syscall |signal |This is (?:probably|most likely)|Make sure you|If you do|not with npm|Tell the author|You can get|Or if that|There is likely|Please include|argv |node +v|npm +(?:v|bugs|owner|run)|Linux |Darwin |\S+\.log$|\S+-eresolve-report|Fix the upstream|this command with|to accept an|For a full report|40\d |network |notarget |enoent |To see a list)/, "npm error A complete log of this run can be found in: /home/runner/.npm/_logs/debug-0.log"),
		wrapper("dependency", /^gyp ERR! (?:build error|configure error|not ok|stack Error: `\S+` failed)/, "gyp ERR! build error"),
		noise(/^gyp (?:ERR! (?:System|command|cwd|node|stack +at)|info )/, "gyp ERR! node -v v20.11.0"),
		success(/^added \d+ packages/, "added 212 packages, and audited 213 packages in 4s")
	],
	audits: [
		fault("dependency", /^\u2502 (?:low|moderate|high|critical) +\u2502 /i, "\u2502 high     \u2502 Prototype pollution in cart-utils \u2502"),
		fault("dependency", /^Severity: (?:low|moderate|high|critical)$/, "# npm audit report\ncart-utils  <2.1.0\nSeverity: high", {
			before: ANY_LINE,
			within: /^# npm audit report/
		}),
		status("dependency", /^[1-9]\d* vulnerabilities found/, "1 vulnerabilities found")
	],
	"pnpm, yarn and bun": [
		status("other", /^\[?ELIFECYCLE\b|ERR_PNPM_RECURSIVE_(?:RUN|EXEC)_FIRST_FAIL(?!.*not found)|^error Command failed with (?:exit code|signal)|^error: script ".*" exited with|^Exit status \d|YN0000: .*Failed with errors/, " ELIFECYCLE  Command failed with exit code 1."),
		cause("dependency", /^\[?ERR_PNPM_\w+/, " ERR_PNPM_OUTDATED_LOCKFILE  Cannot install with \"frozen-lockfile\" because pnpm-lock.yaml is not up to date"),
		cause("dependency", /^\u27A4 YN00(?:01|09|16|18|28|35|41|82): (?!(?:\u2502 )?[-+@ ])|^error (?:Your lockfile needs|Couldn't find (?:any versions|package)|An unexpected error occurred: |\S+: The engine )|^error: lockfile had changes/, "\u27A4 YN0028: The lockfile would have been modified by this install, which is explicitly forbidden."),
		noise(/^info (?:Visit|If you think|This module is OPTIONAL)|^yarn (?:run|install) v\d/, "info Visit https://yarnpkg.com/en/docs/cli/run for documentation about this command."),
		success(/^Done in \d/, "Done in 4.21s.")
	],
	"task runners": [
		wrapper("other", /^Failed tasks:$/, "Failed tasks:\n- web:build", { below: true }),
		wrapper("other", /command (?:finished with error|\(.*\) .* exited \(\d+\))|^Failed: +\S+#|Running targets? .* failed$|^ERROR: "[^"]+" exited with|^lerna ERR! .* (?:exited|failed)|^'[^']+' errored after|^Warning: Task "[^"]+" failed|^husky - /, "ERROR: command finished with error: command (/app/web) pnpm run build exited (1)"),
		status("other", /run failed: command +exited|^Aborted due to warnings|^\S.* exited with code [1-9]\d*$/, " ERROR  run failed: command  exited (1)"),
		noise(/^(?:Tasks|Cached): +\d+ /, "Tasks:    3 successful, 5 total")
	],
	"semantic-release": [cause("configuration", /^\u2718 +E[A-Z]{5,} \S/, "[semantic-release] \u203A \u2718  ENONPMTOKEN No npm token specified.")],
	node: [
		fault("dependency", /^Error(?: \[\w+\])?: Cannot find (?:module|package) '[^./]/, "Error: Cannot find module 'express'"),
		wrapper("other", /^(?:\w*Error: )?Command failed(?::| with (?:exit code|ENOENT))/, "Error: Command failed: git describe --tags"),
		noise(/^(?:code|errno|syscall|status|signal|pid|stdout|stderr|output|killed|cmd|requireStack|failed|timedOut|exitCode): .*[,[]$|^\(Use `node --trace|^node:\S+:\d+$/, "  code: 'MODULE_NOT_FOUND',")
	]
};
// src/analysis/failures/tools/jvm.ts
const JVM = {
	compilers: [
		status("compile", /warnings found and -Werror specified|No warnings can be incurred under/, "error: warnings found and -Werror specified", { blamesWarnings: true }),
		cause("compile", /^\[ERROR\] \S+\.(?:java|kt|scala|groovy): ?(?:\[\d+(?:,\d+)?\]|\(\d+, \d+\)|\d+:(?!\d+: .*\[\w+\]$))/, "[ERROR] /app/src/main/java/Cart.java:[3,16] cannot find symbol\n  symbol:   variable tax", { after: /^symbol *: / }),
		cause("compile", /^\S+\.java:\d+: error: /, "Cart.java:3: error: cannot find symbol\n  symbol:   variable tax", { after: /^symbol *: / }),
		cause("compile", /^e: \S|^\[error\] (?:\S+\.(?:scala|java|sbt):\d+|-- (?:\[E\d+\] )?[\w ]*Error: )|^\S+\.groovy: \d+: |: AAPT: error: /, "e: file:///app/src/Cart.kt:3:12 Unresolved reference 'tax'.")
	],
	"checkstyle, spotless and lint": [cause("lint", /^\[ERROR\] \S+\.\w+:\d+(?::\d+)?: .*\[\w+\]$|^\[WARN(?:ING)?\] \S+\.java:\[\d+(?:,\d+)?\] \(\w+\) \w+: |^\[(?:ant:)?checkstyle\] (?!\[WARN)\S.*:\d+:|^\S+\.(?:kts?|java|xml):\d+(?::\d+)?: (?:Error: .*\[\w+.*\]|.* \((?:standard:)?[a-z:-]+\))$|^\[ERROR\] (?:High|Medium|Low): /, "[ERROR] /app/src/Cart.java:3:5: Missing a Javadoc comment. [MissingJavadocMethod]")],
	"surefire and JUnit": [
		status("test", /^Tests run: \d+, Failures: (?:[1-9]|\d+, Errors: [1-9])|There (?:are|were) (?:test failures|failing tests)|^\d+ tests completed, \d+ failed/, "[ERROR] Tests run: 4, Failures: 1, Errors: 0, Skipped: 0"),
		progress(/^Tests run: \d+, Failures: 0, Errors: 0/, "[INFO] Tests run: 4, Failures: 0, Errors: 0, Skipped: 0"),
		testMention(/<<< (?:FAILURE|ERROR)!$/, "[ERROR] CartTest.addsTax -- Time elapsed: 0.01 s <<< FAILURE!\njava.lang.AssertionError: expected:<4> but was:<3>", { after: ANY_LINE }),
		failedTest(/^(?:\[ERROR\] +(?:Run \d+: )?)?[A-Z][\w$]*(?:[.>][\w$]+(?::\d+)?(?:->[\w$.]+:\d+)*)+(?:\S* \u00BB |:\d+ )|^(?:Failed tests: +)?\w+(?:\[.*\])?\([\w.$]+\)(?::|$)/, "[ERROR] Failures:\n[ERROR]   CartTest.addsTax:9 expected:<4> but was:<3>", { within: /^(?:Failures:|Errors:|Failed tests:|Tests in error:|Results ?:)/ }),
		status("test", /^\[ERROR\] (?:Failures|Errors): *$|^Tests in error:/, "[ERROR] Failures:")
	],
	maven: [
		status("compile", /^\[ERROR\] COMPILATION ERROR|^Failed to execute goal .*Compilation failure(?:: Compilation failure)?:?$/, "[ERROR] COMPILATION ERROR :"),
		cause("dependency", /^\[(?:ERROR|FATAL)\] .*(?:Could not (?:resolve dependencies|find artifact|transfer artifact)|could not be resolved|Non-resolvable (?:parent|import) POM|No plugin found for prefix)/, "[ERROR] Failed to execute goal on project cart: Could not resolve dependencies for project shop:cart:jar:1.0"),
		error("lint", /^Failed to execute goal \S*(?:checkstyle|spotless|spotbugs|pmd|rat|license|format|enforcer)/, "[ERROR] Failed to execute goal org.apache.rat:apache-rat-plugin:0.16:check (default) on project cart: Too many files with unapproved license: 1"),
		wrapper("other", /^Failed to execute goal .*(?:Command execution failed|Failed to run task|exited with)/, "[ERROR] Failed to execute goal org.codehaus.mojo:exec-maven-plugin:3.1.0:exec (npm) on project web: Command execution failed."),
		fault("other", /^Failed to execute goal /, "[ERROR] Failed to execute goal org.apache.maven.plugins:maven-gpg-plugin:3.1.0:sign (sign) on project cart: Exit code: 2"),
		status("other", /^BUILD FAIL(?:URE|ED)|\.\. FAILURE \[|^FAILURE: Build (?:failed|completed with)/, "[INFO] BUILD FAILURE"),
		success(/^BUILD SUCCESS/, "[INFO] BUILD SUCCESS"),
		noise(/^(?:-> )?\[Help \d\]|^\[ERROR\] (?:\[Help|Re-run Maven|After correcting| +mvn <)|^Total time: |^Finished at: |^Final Memory: |^Reactor Summary|\.\. (?:SUCCESS \[|SKIPPED$)|^location *: /, "[ERROR] Re-run Maven using the -X switch to enable full debug logging.")
	],
	gradle: [
		cause("lint", /^> (?:Formatting violations found|The following files had format violations)/, "> The following files had format violations:\n      src/main/java/Cart.java"),
		wrapper("lint", /^> (?:Checkstyle rule violations were found|Lint found errors|Analysis failed with \d+|\d+ PMD rule violations|Ktlint|KtLint found)/, "> Checkstyle rule violations were found. See the report at: file:///app/build/main.html", { blamesWarnings: true }),
		wrapper("other", /^(?:> Task )?:\S+ FAILED$|^(?:Caused by: )?(?:org\.gradle\.\S+ )?Execution failed for task |^A problem occurred (?:evaluating|configuring) |^> (?:A failure occurred while executing|Process '.*' finished with non-zero)/, "Execution failed for task ':cart:test'."),
		failedTest(/^\S.* > .* FAILED$/, "CartTest > addsTax() FAILED\n    java.lang.AssertionError at CartTest.java:9"),
		status("compile", /^> Compilation (?:failed|error)/, "> Compilation failed; see the compiler error output for details."),
		noise(/^\* (?:Try|Where|Exception is|Get more help)|^>? ?(?:Run with --|Get more help at)|^\d+ actionable tasks?|^Deprecated Gradle features|^You can use '--warning-mode|^Publishing (?:build scan|Build Scan)/, "> Run with --stacktrace option to get the stack trace."),
		progress(/^> (?:Task|Configure project) :/, "> Task :cart:compileJava"),
		cause("other", /^\* What went wrong:/, "* What went wrong:\nPlugin [id: 'shop.cart'] was not found in any of the following sources", { below: true }),
		cause("other", /^> [A-Za-z]/, "* What went wrong:\nExecution failed for task ':cart:sign'.\n> Cannot perform signing task because it has no configured signatory", { within: /^\* What went wrong:/ })
	],
	"sbt and ScalaTest": [
		status("test", /^\*\*\* \d+ (?:TESTS?|SUITES?) (?:FAILED|ABORTED)|^Failed tests:$|TestsFailedException|^Failed: Total \d/, "[info] *** 1 TEST FAILED ***"),
		failedTest(/ \*\*\* (?:FAILED|ABORTED) \*\*\*|^\[error\] Test \S+ failed: |^==> X \S/, "[info] - adds tax *** FAILED ***\n[info]   3 did not equal 4 (CartSpec.scala:9)"),
		status("compile", /^\(.*\) Compilation failed$|^(?:one|two|three|four|\d+) errors? found$/, "[error] (Compile / compileIncremental) Compilation failed"),
		cause("dependency", /ResolveException: |unresolved dependency: /, "[error] sbt.librarymanagement.ResolveException: Error downloading shop:tax:9.9")
	],
	clojure: [failedTest(/^(?:FAIL|ERROR) in \(?\S/, "FAIL in (adds-tax) (cart_test.clj:9)\nexpected: (= 4 (total))", { after: /^expected: / }), cause("compile", /^Syntax error (?:\(\w+\) )?(?:compiling|macroexpanding|reading)/, "Syntax error compiling at (cart.clj:3:1).\nUnable to resolve symbol: tax in this context", { after: ANY_LINE })]
};
// src/analysis/failures/tools/linters.ts
const LINTERS = {
	"pre-commit": [fault("lint", /^\S.*\.{3}Failed$/, "trim trailing whitespace.................................................Failed"), noise(/^- (?:hook id|exit code|duration): |^pre-commit hook\(s\) made changes|^If you are seeing this message in CI|^To run `pre-commit`|^All changes made by hooks/, "- hook id: trailing-whitespace")],
	"shellcheck, hadolint and yamllint": [cause("lint", /\^-*\^? SC\d{4}\b/, "In deploy.sh line 3:\n     ^--^ SC2086 (info): Double quote to prevent globbing and word splitting.", { before: /^In \S+ line/ }), cause("lint", /\[SC\d{4}\]$|^\S+:\d+ (?:DL|SC)\d{4} |^\d+:\d+ \[[a-z-]+\] |^\S+:\d+:\d+: \[error\] |^\S+\.ya?ml:\d+:\d+: .* \[[a-z-]+\]$/, "Dockerfile:3 DL3008 warning: Pin versions in apt get install.")],
	"prose and links": [
		cause("lint", /^\S+\.mdx?:\d+(?::\d+)?:? (?:error )?MD\d{3}|^\S+:\d+: \S+ ==> \S|:\d+:\d+ - (?:Unknown|Forbidden) word|^error: `[^`]+` should be `/, "README.md:3 MD022/blanks-around-headings Headings should be surrounded by blank lines"),
		fault("lint", /^\[\u2716\] \S+(?: \u2192 Status: \d+)?$|^(?:\* |\u2717 )?\[(?:40\d|5\d\d|ERR(?:OR)?)\] <?(?:https?|file):|^\d+\. \[L\d+\] |^- Broken link on source page|\) broken +http|External link \S+ failed|internally linking to /, "[\u2716] https://example.com/tax \u2192 Status: 404"),
		cause("lint", /^\u2716 +.* \[(?:subject|type|scope|header|body|footer)-[a-z-]+\]$/, "\u2716   subject may not be empty [subject-empty]")
	],
	"clang-format": [cause("lint", /code should be clang-formatted/, "code should be clang-formatted [-Wclang-format-violations]")],
	"git diff": [
		hint("lint", /^(?:M|MM|\?\?) \S*[./]\S+$/, " M docs/commands.md"),
		error("lint", /^diff (?:--git|-u|-r)\S* \S|^(?:modified|deleted|new file): +\S|^\S+ +\| +\d+ [+-]+$|^Files \S+ and \S+ differ/, "diff --git a/go.sum b/go.sum"),
		noise(/^index [\da-f]+\.\.|^(?:---|\+\+\+) [ab]\/|^@@ -\d|^\(use "git |^no changes added to commit|^\d+ files? changed, /, "@@ -1,3 +1,4 @@"),
		noise(/^[-+]/, "@@ -1 +1 @@\n-throw Error(\"no price\")", { within: /^@@ -\d/ })
	],
	"secrets and vulnerabilities": [fault("dependency", /^\u2502.*\u2502 (?:CVE-\d|GHSA-)|^\S+ +\S+ +(?:GHSA|PYSEC|CVE)-\S+|^error\[\w+\]: .*RUSTSEC|^ID: +RUSTSEC-/, "\u2502 openssl \u2502 CVE-2024-5535 \u2502 CRITICAL \u2502 fixed \u2502"), cause("lint", /^>> Issue: \[B\d+|^RuleID: +\S|^\[\S+:\d+\] - G\d{3} |^Check: CKV/, ">> Issue: [B602:subprocess_popen_with_shell_equals_true] subprocess call with shell=True")]
};
// src/analysis/failures/tools/other-languages.ts
const OTHER_LANGUAGES = {
	haskell: [
		cause("compile", /^\S+\.l?hs:[\d:(),-]+: error\b/, "src/Cart.hs:3:9: error: [GHC-88464]\n    Variable not in scope: tax", { after: ANY_LINE }),
		cause("dependency", /Could not resolve dependencies:$|While constructing the build plan/, "cabal: Could not resolve dependencies:"),
		wrapper("other", /^-- +While building |Process exited with code: ExitFailure|^(?:Error: )?cabal: Failed to build/, "    Process exited with code: ExitFailure 1")
	],
	perl: [
		failedTest(/^# +Failed test\b/, "#   Failed test 'adds tax'\n#   at t/cart.t line 9."),
		cause("dependency", /Can't locate \S+ in @INC|^! (?:Installing|Configuring) \S+ failed|^! Couldn't find module/, "Can't locate Tax.pm in @INC (you may need to install the Tax module)"),
		status("test", /^Result: FAIL|^Failed \d+\/\d+ (?:sub)?test|^# Looks like you failed|^Dubious, test returned|^Test Summary Report|^BEGIN failed--|^Compilation failed in require/, "Result: FAIL"),
		error("other", / at \S+\.(?:p[lm]|t|PL) line \d+[.,]/, "Undefined subroutine &main::tax called at cart.pl line 3.")
	],
	r: [
		failedTest(/^[\u2500-]{2} (?:\d+\. )?(?:Failure|Error)(?::| \()/, "\u2500\u2500 Failure ('test-cart.R:9:3'): adds tax \u2500\u2500"),
		fault("dependency", /there is no package called|^ERROR: dependenc(?:y|ies) .* not available/, "Error in library(tax) : there is no package called \u2018tax\u2019"),
		error("lint", /^\* checking .* \.\.\. (?:ERROR|WARNING)$/, "* checking Rd files ... WARNING"),
		status("other", /^Execution halted/, "Execution halted")
	],
	"dart and flutter": [failedTest(/^\d\d:\d\d \+\d+(?: ~\d+)? -\d+: .* \[E\]$/, "00:02 +3 -1: cart adds tax [E]"), cause("lint", /^(?:error|warning|info) [\u2022-] .* [\u2022-] [a-z_]+$/, "  error \u2022 Undefined name 'tax' \u2022 lib/cart.dart:3:10 \u2022 undefined_identifier")],
	"lua and julia": [failedTest(/^(?:Failure|Error) (?:\u2192|->) \S+ @ \d+|: (?:Test Failed|Error During Test) at /, "Failure -> spec/cart_spec.lua @ 9\ncart adds tax", { after: ANY_LINE }), fault("other", /^\S*lua[\w.]*: \S+:\d+: /, "lua: cart.lua:3: attempt to call a nil value (global 'tax')")],
	tex: [cause("compile", /^! (?:LaTeX Error|Package \S+ Error|Undefined control sequence|Missing |I can't find|Font )/, "! LaTeX Error: File `tax.sty' not found."), status("compile", /^! (?:Emergency stop| ==> Fatal error)/, "! Emergency stop.")],
	"bazel and nix": [
		failedTest(/^\/\/\S+ +(?:FAILED|TIMEOUT) in /, "//shop:cart_test                    FAILED in 0.4s"),
		wrapper("other", /^ERROR: \S+BUILD(?:\.bazel)?:\d+:\d+: .* failed: \(|^Target \/\/\S+ failed to build|^error: (?:builder for|\d+ dependencies of derivation|Cannot build) '/, "error: builder for '/nix/store/cart.drv' failed with exit code 2;"),
		cause("dependency", /^error: hash mismatch in fixed-output/, "error: hash mismatch in fixed-output derivation '/nix/store/cart.drv':")
	],
	"vim and autotest": [failedTest(/^Found errors in Test_|^\( *\d+\/\d+\) \[ *\w+\] \(X\) |^\d+: \S.* FAILED \(\S+\.at:\d+\)|^\[ +ERROR +\] \S+.*(?:@ |:)\d+/, "Found errors in Test_adds_tax():")],
	"static sites": [cause("compile", /^Liquid (?:Exception|syntax error)|^Conversion error: |^Error: error building site|^YAML Exception reading|Docusaurus found broken (?:links|anchors)|MDX compilation failed/, "  Liquid Exception: Could not locate the included file 'cart.html' in index.md")]
};
// src/analysis/failures/tools/php.ts
const PHP = {
	"phpunit and pest": [
		failedTest(/^\d+\) [\w\\]+::\w+/, "There was 1 failure:\n\n1) CartTest::testTax\nFailed asserting that 3 is identical to 4.", {
			within: /^There (?:was|were) \d+ (?:failure|error)s?:/,
			after: ANY_LINE,
			until: /^There (?:was|were) \d+ (?:skipped|incomplete|risky)/
		}),
		failedTest(/^FAILED +[\w\\]+ > /, "   FAILED  Tests\\CartTest > it adds tax"),
		status("test", /^(?:FAILURES|ERRORS)!$|^There (?:was|were) \d+ (?:failure|error)s?:|^Tests: \d+, Assertions: \d+, (?:Errors|Failures)/, "FAILURES!"),
		success(/^OK \(\d+ tests?, /, "OK (4 tests, 9 assertions)")
	],
	php: [
		cause("compile", /^(?:PHP )?Parse error: /, "PHP Parse error:  syntax error, unexpected token \"}\" in /app/cart.php on line 3"),
		cause("crash", /^PHP Fatal error: |^Fatal error: .* in \S+\.php/, "PHP Fatal error:  Uncaught Error: Class \"Tax\" not found in /app/cart.php:3"),
		fault("other", /^In \S+\.php line \d+:$/, "In Kernel.php line 9:\n  Environment variable not found: \"DATABASE_URL\".", { below: true })
	],
	composer: [
		fault("dependency", /^\[[\w\\]*Exception\]$/, "  [Composer\\Downloader\\TransportException]\n  The file could not be downloaded", { below: true }),
		cause("dependency", /^Problem \d+$/, "  Problem 1\n    - Root composer.json requires shop/tax, it could not be found in any version.", { below: true }),
		wrapper("dependency", /^Your (?:requirements could not be resolved|lock file does not contain a compatible)/, "Your requirements could not be resolved to an installable set of packages."),
		status("other", /^Script .* returned with error code/, "Script phpunit handling the test event returned with error code 1")
	],
	"phpstan, psalm, phpcs and php-cs-fixer": [
		cause("lint", /^Line {2,}\S+\.php/, " Line   src/Cart.php\n ------ ------\n  9      Call to an undefined method Cart::tax().", {
			below: true,
			before: /^Line /
		}),
		cause("lint", /^ERROR: [A-Z]\w+ - \S+:\d+|^\d+\) \S+\.php(?: \(.*\))?$/, "ERROR: UndefinedMethod - src/Cart.php:9:16 - Method Cart::tax does not exist"),
		cause("lint", /^(?:\d+ +\| )?ERROR +\| /, "FILE: /app/src/Cart.php\n 9 | ERROR | [x] Expected 1 space after comma", { before: /^FILE: / }),
		status("lint", /^\[ERROR\] Found \d+ errors?|^FOUND \d+ ERRORS?/, " [ERROR] Found 1 error")
	]
};
// src/analysis/failures/tools/python.ts
const PYTHON = {
	pytest: [
		failedTest(/^FAILED \S+(?:::|\.py\b)|^ERROR \S+(?:::\S.*|\.(?:py|ipynb|rst|md)) - \S/, "FAILED tests/test_cart.py::test_tax - assert 3 == 4"),
		testMention(/^\S+::\S.* (?:FAILED|ERROR)(?: +\[ *\d+%\])?$|^\[gw\d+\].* (?:FAILED|ERROR) |^ERROR \S+::/, "tests/test_cart.py::test_tax FAILED [ 50%]"),
		testMention(/^_+ (?!ERROR collecting|summary|coverage)\S.* _+$/, "=== FAILURES ===\n____ test_tax ____\nE   assert 3 == 4", {
			within: /^=+ (?:FAILURES|ERRORS) =/,
			after: /^E {2,}\S/
		}),
		cause("test", /^E {3,}(?:assert |(?:\w+\.)*[A-Z]\w*(?::|$)|fixture ')/, "E   KeyError: 'price'"),
		wrapper("test", /^_+ ERROR collecting |^ERROR \S+\.py$|^ImportError while (?:importing test|loading conftest)/, "ERROR tests/test_cart.py"),
		cause("test", /^(?:FAIL|ERROR:) (?:Required test coverage|Coverage failure)|^Coverage failure: |^ERROR: (?:file or directory )?not found: /, "FAIL Required test coverage of 90% not reached. Total coverage: 71.00%"),
		status("test", /^=+ (?:FAILURES|ERRORS) =|^(?:=+ )?(?:\d+ \w+, )*[1-9]\d* (?:failed|errors?)\b.* in \d|^!+ (?:Interrupted|stopping after)/, "=== 1 failed, 4 passed in 0.12s ==="),
		success(/^(?:=+ )?\d+ passed\b.* in \d/, "=== 5 passed in 0.12s ==="),
		noise(/^=+ [a-z ]+ =+$|^-+ (?:Captured|generated xml|coverage:) |^-- Docs: |^\S+\.py:\d+: (?:in \S+|\w+(?:Error|Exception))$/, "=== short test summary info ===")
	],
	unittest: [
		testMention(/^Failed example:$/, "File \"docs/cart.rst\", line 12, in default\nFailed example:\n    total()", { before: /^File "/ }),
		failedTest(/^(?:FAIL|ERROR): \S/, `FAIL: The cart adds tax.\n${"-".repeat(70)}\nAssertionError: 3 != 4`, {
			above: /^-{70}$/,
			after: /^[\w.]+(?:Error|Exception)\b/
		}),
		failedTest(/^(?:FAIL|ERROR): (?:\w+ \([\w.]+\)|test\w+(?: \[|$)|\w+(?:\.\w+)*\.test\w+|Failure: )/, "FAIL: test_tax (tests.CartTest.test_tax)\nAssertionError: 3 != 4", { after: /^[\w.]+(?:Error|Exception)\b/ }),
		testMention(/ \.\.\. (?:FAIL|ERROR)$/, "test_tax (tests.CartTest.test_tax) ... FAIL"),
		status("test", /^FAILED \(\w+=\d/, "FAILED (failures=1)")
	],
	"mypy and pyright": [cause("compile", /^\S+\.pyi?:\d+(?::\d+)?(?::| -) error: /, "cart.py:3: error: Incompatible return value type (got \"str\", expected \"int\")  [return-value]")],
	"flake8, pylint and ruff": [
		cause("lint", /^\S+\.(?:pyi?|pyx|ipynb):(?:cell \d+:)?\d+:(?:\d+:)? \[?[A-Z]{1,5}\d{3,4}\b|^[CRWEF]: *\d+, *\d+: /, "cart.py:1:1: F401 'os' imported but unused"),
		cause("lint", /^[A-Z]{1,5}\d{3,4} (?:\[\*\] )?[A-Z`]/, "F401 [*] `os` imported but unused\n --> cart.py:1:8", { after: /^--> / }),
		status("lint", /^\[\*\] \d+ fixable|^Your code has been rated at/, "[*] 1 fixable with the `--fix` option.")
	],
	"black and isort": [cause("lint", /^[Ww]ould reformat:? \S|Imports are incorrectly sorted|^error: cannot format |^reformatted \S/, "would reformat /app/cart.py"), status("lint", /^\d+ files? would be reformatted|^Oh no! /, "1 file would be reformatted, 3 files would be left unchanged.")],
	pip: [
		noise(/^(?:ERROR: )?pip's dependency resolver does not currently|^\u2570\u2500> (?:\[\d+ lines|See above)|^\[end of output\]|^ERROR: Ignored the following|^exit code: \d/, "\u2570\u2500> See above for output."),
		cause("dependency", /^(?:ERROR: )?(?:Could not find a version that satisfies|Cannot install .* conflicting dependencies|Package '[^']+' requires a different Python|Could not open requirements file|Invalid requirement|THESE PACKAGES DO NOT MATCH|\S+ is not a (?:valid editable|supported wheel))|^error: externally-managed-environment|^\S+ requires Python '/, "ERROR: Could not find a version that satisfies the requirement cart==9.9 (from versions: 1.0)"),
		fault("dependency", /^(?:ERROR: )?(?:No matching distribution found|ResolutionImpossible)/, "ERROR: No matching distribution found for cart==9.9"),
		wrapper("dependency", /^error: (?:subprocess-exited-with-error|metadata-generation-failed|legacy-install-failure|failed-wheel-build)|^\u00D7 (?:.* did not run successfully|Encountered error while|Failed to (?:download and )?build)|^(?:ERROR: )?(?:Failed building wheel|Failed to build |Could not build wheels|Command errored out|Command ".*" failed with error code)|finished with status 'error'|^error: command '\S+' failed|^RuntimeError: Error compiling objects|returned an error$|^\S*BackendException|Backend subprocess exited/, "  \u00D7 Building wheel for cart (pyproject.toml) did not run successfully."),
		success(/^Successfully installed /, "Successfully installed cart-1.0")
	],
	"uv, poetry and conda": [cause("dependency", /^\u00D7 No solution found when resolving/, "\u00D7 No solution found when resolving dependencies:\n\u2570\u2500\u25B6 Because there is no version of cart==9.9, your requirements are unsatisfiable."), cause("dependency", /^(?:error: )?The lockfile at .* needs to be updated|pyproject\.toml changed significantly|poetry\.lock is not (?:consistent|up to date)|^Because \S+ (?:\S+ )?depends on |^(?:PackagesNotFound|Unsatisfiable|LibMambaUnsatisfiable|CondaHTTP)Error\b|^ResolvePackageNotFound|Could not solve for environment specs/, "pyproject.toml changed significantly since poetry.lock was last generated. Run `poetry lock` to fix the lock file.")],
	"tox and nox": [status("other", /^ERROR: +(?:InvocationError|\S+ commands failed)|^\S+: (?:exit [1-9]\d* \(|FAIL (?:code|\u2716))|^evaluation failed :\(|^nox > (?:Command|Session) .* failed/, "  py311: FAIL code 1 (2.31=setup[1.90]+cmd[0.41] seconds)")],
	"sphinx and mkdocs": [
		error("lint", /^\S+\.(?:rst|md|txt|py)(?::docstring of \S+)?:\d*:? (?:WARNING|ERROR|CRITICAL): /, "docs/cart.rst:12: WARNING: undefined label: tax"),
		cause("lint", /^Warning, treated as error:/, "Warning, treated as error:\ndocs/cart.rst:12:Unknown target name", { below: true }),
		status("lint", /^build finished with problems|Aborted with \d+ warnings in strict mode/, "build finished with problems, 1 warning.", { blamesWarnings: true })
	],
	python: [
		wrapper("other", /^(?:subprocess\.)?CalledProcessError: |^Exception: Command failed/, "subprocess.CalledProcessError: Command '['make']' returned non-zero exit status 2."),
		fault("compile", /^(?:Syntax|Indentation|Tab)Error: /, "  File \"cart.py\", line 3\nSyntaxError: invalid syntax", { before: /^File "|^\S+\.[cm]?js:\d+$/ }),
		fault("dependency", /^(?:ModuleNotFound|Import)Error: |: No module named \S+$/, "ModuleNotFoundError: No module named 'yaml'")
	]
};
// src/analysis/failures/tools/ruby.ts
const RUBY = {
	rspec: [
		failedTest(/^\d+\) \S/, "Failures:\n\n  1) Cart adds tax\n     Failure/Error: expect(total).to eq(4)", {
			within: /^Failures:$/,
			after: /^(?!Message:)\w/
		}),
		testMention(/^rspec '?\.\/\S+ # /, "rspec ./spec/cart_spec.rb:4 # Cart adds tax"),
		cause("test", /^An error occurred (?:while loading|in a `\w+\(:suite\)` hook)/, "An error occurred while loading ./spec/cart_spec.rb.\nLoadError:\n  cannot load such file -- tax", { after: /Error:$/ }),
		status("test", /^\d+ (?:examples?|runs|tests), (?:\d+ assertions, )?(?:[1-9]\d* failures?|0 failures, [1-9]\d* errors?)|^Failed examples:|^Failures:$/, "4 examples, 1 failure"),
		success(/^\d+ (?:examples?|runs|tests), (?:\d+ assertions, )?0 failures/, "4 examples, 0 failures"),
		noise(/^Finished in \d|^Randomized with seed|^Coverage report generated|^(?:bin\/)?rails test \S+$/, "Finished in 0.01 seconds (files took 0.1 seconds to load)")
	],
	"minitest and cucumber": [failedTest(/^[A-Z][\w:]*(?: [^#]{1,100})?#test_.*:$|^(?:Failure|Error): test[_:].*\(\S+\)|^(?:FAIL|ERROR)\["?test_/, "Failure:\nCartTest#test_tax [test/cart_test.rb:9]:\nExpected: 4"), testMention(/^cucumber \S+:\d+ # /, "cucumber features/cart.feature:3 # Scenario: Tax")],
	rubocop: [cause("lint", /^\S+:\d+:\d+: [CWEF]: /, "lib/cart.rb:3:1: C: [Correctable] Layout/TrailingWhitespace: Trailing whitespace detected."), status("lint", /^\d+ files? inspected, [1-9]\d* offenses? detected/, "4 files inspected, 1 offense detected")],
	"bundler and gem": [
		cause("dependency", /^(?:Could not find (?:gem '|compatible versions|\S+ in (?:any of the|locally))|Bundler could not find compatible|Your bundle (?:is locked to|only supports)|Your Ruby version is |You are trying to install in deployment mode|The (?:gemspecs for path gems|dependencies in your gemfile) changed)|requires [Rr]uby version |can't find gem \S+ |^ERROR: +Could not find a valid gem/, "Could not find gem 'tax (= 9.9)' in locally installed gems."),
		wrapper("dependency", /^An error occurred while installing |Failed to build gem native extension|^\*\*\* extconf\.rb failed|^ERROR: +Error installing /, "An error occurred while installing pg (1.5.4), and Bundler cannot continue."),
		success(/^Bundle complete!/, "Bundle complete! 4 Gemfile dependencies, 9 gems now installed.")
	],
	"ruby and rake": [
		fault("other", /^\S+:\d+:in [`'].*: .* \([A-Z][\w:]*\)$/, "cart.rb:3:in `total': undefined method `tax' for nil:NilClass (NoMethodError)"),
		status("other", /^Command failed with status \(|^\S*ruby .* failed$|^bundler: failed to load command/, "Command failed with status (1): [ruby -w test/cart_test.rb]"),
		fault("other", /^(?:rake|rails) aborted!/, "rake aborted!\nDon't know how to build task 'spec'", { below: true }),
		noise(/^Tasks: TOP|^\(See full trace/, "Tasks: TOP => test")
	]
};
// src/analysis/failures/tools/runner.ts
const CANCELLED = status("cancelled", /^The operation was canceled\.$|^The run was canceled by /, "##[error]The operation was canceled.");
const TIMED_OUT = cause("timeout", /^The action (?:'.*' )?has timed out|^The job (?:running on .* )?has exceeded the maximum execution time|^The job exceeded the maximum time limit|^No output has been received in the last|^Build timed out \(after/, "##[error]The action 'Test' has timed out after 5 minutes.");
const SHUT_DOWN = cause("runner", /^The runner has received a shutdown signal|^Operating system is shutting down|^The (?:self-hosted|hosted) runner.* lost communication with the server/, "##[error]The runner has received a shutdown signal. This can happen when the runner service is stopped.");
const ENDING_PATTERNS = new Map([
	[CANCELLED, "cancelled"],
	[TIMED_OUT, "timed-out"],
	[SHUT_DOWN, "runner-died"]
]);
const PATTERNS = [
	{
		runner: [
			CANCELLED,
			TIMED_OUT,
			SHUT_DOWN,
			error("resource", /^Process completed with exit code 137\b/, "##[error]Process completed with exit code 137."),
			hint("timeout", /^Process completed with exit code 124\b/, "##[error]Process completed with exit code 124."),
			wrapper("crash", /^Process completed with exit code (?:13[2469]|-1073\d+)\b/, "##[error]Process completed with exit code 139."),
			status("other", /^(?:Error: )?Process completed with exit code|^Docker \w+ failed with exit code/, "##[error]Process completed with exit code 1."),
			status("other", /^(?:\w[\w ]{0,40}: ){0,3}The process '[^']*' failed with exit code|^Action failed with "The process|^Final attempt failed|^Child_process exited with error/, "##[error]The process '/usr/bin/git' failed with exit code 128"),
			cause("configuration", /^(?:Error: )?Input required and not supplied: |^Unable to resolve action |^Can't find 'action\.yml'|^The template is not valid|^Unable to process file command|^This request has been automatically failed because|^An error occurred trying to start process/, "##[error]Input required and not supplied: token"),
			cause("runner", /^Failed to initialize container |^Executing the custom container implementation failed|^Failed to download (?:action|archive) /, "##[error]Failed to initialize container postgres:16"),
			noise(/^##\[(?:group|command|section|notice)\]|^\[command\]|^::(?:group|endgroup|debug|notice|set-output)\b|^Node(?:\.js)? \d+ (?:actions are|is being) deprecated|^The `[\w-]+` command is deprecated/, "[command]/usr/bin/git version")
		],
		"GitHub's actions": [cause("dependency", /^The version '.*' with architecture .* was not found|^Unable to find \w+ version |^Could not find satisfied version for /, "##[error]Unable to find Node version '99' for platform linux and architecture x64."), cause("configuration", /^Dependencies lock file is not found|^Some specified paths were not resolved|^No file in \S+ matched to |^The specified \w+ version file at|^Unable to locate executable file: |^Unable to download artifact/, "##[error]Dependencies lock file is not found in /app. Supported file patterns: package-lock.json")],
		dependabot: [cause("dependency", /^\| (?:Type|Dependency) +\| (?:Details|Error Type) /, "Dependabot encountered '1' error(s) during execution\n| Type | Details |\n+------+---------+\n| dependency_file_not_found | {", {
			below: true,
			within: /^Dependabot encountered/
		})],
		"other CI systems": [
			status("other", /^The command ".* (?:exited with [1-9]|failed[. ])|^Build step '.*' marked build as failure|^(?:Bash|PowerShell) exited with code|^ERROR: script returned exit code/, "The command \"make test\" exited with 2."),
			success(/^The command ".* exited with 0\.$/, "The command \"make lint\" exited with 0."),
			cause("resource", /^The job exceeded the maximum log length|^The log length has exceeded the limit/, "The job exceeded the maximum log length, and has been terminated."),
			noise(/^Check the details on how to adjust your build|^The build has been terminated/, "The build has been terminated")
		]
	},
	HARMLESS,
	JAVASCRIPT_TESTS,
	JAVASCRIPT,
	PYTHON,
	GO,
	{
		"cargo test": [
			failedTest(/^test \S.* \.\.\. FAILED$|^(?:TRY \d+ )?(?:FAIL|SIGSEGV|SIGABRT|TIMEOUT) \[ *[\d.]+s\] /, "test cart::adds_tax ... FAILED"),
			fault("crash", /^thread '.*' (?:\(\d+\) )?(?:panicked at |has overflowed)/, "thread 'main' panicked at src/main.rs:4:5:\nno price"),
			testMention(/^---- \S.* stdout ----$/, "---- cart::adds_tax stdout ----"),
			status("test", /^test result: FAILED|^Summary \[.*\] .* run: .* [1-9]\d* (?:failed|timed out)|^error: (?:test|doctest|bench) (?:run )?failed|^failures:$|^error: \d+ targets? failed/, "test result: FAILED. 3 passed; 1 failed; 0 ignored"),
			success(/^test result: ok\.|^Summary \[.*\] \d+ tests? run: \d+ passed(?!.*(?:failed|timed out))|^Finished .* target\(s\) in /, "test result: ok. 4 passed; 0 failed; 0 ignored")
		],
		cargo: [
			status("compile", /^error: (?:could not compile|Could not compile|aborting due to|build failed)|^warning: build failed, waiting|^Some errors have detailed/, "error: could not compile `cart` (lib) due to 1 previous error"),
			cause("dependency", /^error: (?:failed to (?:select a version|get `|load (?:source|manifest)|download|parse (?:manifest|lock file))|no matching package|the lock file .* needs to be updated|cannot update the lock file|package `.*` cannot be built|rustc \S+ is not supported|toolchain '.*' is not|component '.*' (?:for target|is unavailable)|no such (?:sub)?command)|^error\[(?:vulnerability|unmaintained|unsound|rejected|banned|yanked)\]/, "error: no matching package named `crat` found"),
			error("dependency", /^error: failed to run custom build command/, "error: failed to run custom build command for `openssl-sys v0.9.102`"),
			wrapper("other", /^process didn't exit successfully: (?!.*signal)/, "  process didn't exit successfully: `target/debug/build-script-build` (exit status: 1)"),
			noise(/^cargo:(?!warning)|^--- std(?:out|err)$|^Caused by:$|^--> \S+:\d+/, "  cargo:rerun-if-env-changed=OPENSSL_DIR")
		],
		"rustc, clippy and rustfmt": [
			status("lint", /^= (?:help|note): .*clippy/, "  = note: `-D clippy::needless-return` implied by `-D warnings`"),
			cause("compile", /^error\[E\d+\]: |^error: linking with /, "error[E0308]: mismatched types\n --> src/lib.rs:2:5", { after: /^--> / }),
			cause("other", /^error: \S/, "error: unused variable: `tax`\n --> src/lib.rs:2:9", {
				above: /^--> \S+:\d/,
				after: /^--> /
			}),
			cause("lint", /^Diff in \S+(?: at line |:)\d+:/, "Diff in /app/src/lib.rs:1:", { after: /^[-+]/ })
		]
	},
	JVM,
	DOTNET,
	{
		"XCTest and Swift Testing": [
			failedTest(/:\d+: error: (?:-\[.*\]|\w+\.\w+) : |^\u2718 Test .* recorded an issue|^[\u2717\u2716] \w+, \S/, "CartTests.swift:9: error: CartTests.testTax : XCTAssertEqual failed: (\"3\") is not equal to (\"4\")"),
			testMention(/^Test [Cc]ase '.*' failed /, "Test Case 'CartTests.testTax' failed (0.002 seconds)"),
			testMention(/^Failing tests:$/, "Failing tests:\n	CartTests.testTax()", { below: true }),
			status("test", /^Test Suite '.*' failed at|^Executed \d+ tests?, with .*\b[1-9]\d* failures?|^\*\* TEST (?:EXECUTE )?FAILED \*\*/, "** TEST FAILED **")
		],
		xcodebuild: [
			cause("compile", /(?:\u274C|\[x\]|\u2326)\s+\/\S+:\d+:\d+: /, "\u274C /app/Cart.swift:3:12: cannot find 'tax' in scope"),
			cause("configuration", /xcodebuild: error: |error: (?:No (?:signing certificate|profiles? for|such module)|Signing for .* requires)|^(?:xcode-select|xcrun): error: /, "xcodebuild: error: The project named \"Cart\" does not contain a scheme named \"Shop\"."),
			status("compile", /^\*\* (?:BUILD|ARCHIVE) FAILED \*\*|^The following build commands failed|^\(\d+ failures?\)$|^error: fatalError$|command failed with exit code \d+ \(use -v|^Command \w+ failed with a nonzero/, "** BUILD FAILED **"),
			success(/^\*\* \w+ SUCCEEDED \*\*/, "** BUILD SUCCEEDED **")
		],
		swiftlint: [cause("lint", /\.swift:\d+(?::\d+)?: error: .* Violation: /, "Cart.swift:3:1: error: Line Length Violation: Line should be 120 characters or less (line_length)")],
		"CocoaPods and fastlane": [
			wrapper("lint", /did not pass validation, due to/, "[!] Cart did not pass validation, due to 1 warning.", { blamesWarnings: true }),
			cause("dependency", /^\[!\] (?:CocoaPods could not find|Unable to find a spec|The sandbox is not in sync|No podspec found|Error installing)/, "[!] CocoaPods could not find compatible versions for pod \"Tax\":"),
			cause("lint", /^- ERROR +\| /, "    - ERROR | [iOS] file patterns: The `source_files` pattern did not match any file."),
			error("other", /^\[!\] \S/, "[!] No code signing identity found")
		]
	},
	RUBY,
	PHP,
	ELIXIR,
	OTHER_LANGUAGES,
	C,
	LINTERS,
	CONTAINERS,
	{
		"disk and memory": [cause("resource", /no space left on device|not enough space on the disk|disk quota exceeded|heap out of memory|Killed signal terminated program/i, "cp: error writing cart.tar: No space left on device"), fault("resource", /OutOfMemory|[Oo]ut of memory|OOMKilled|^MemoryError|[Cc]annot allocate memory|[Tt]oo many open files|^Killed(?:$|: 9)|\d Killed\b|signal: (?:killed|9, SIGKILL)/, "/tmp/step.sh: line 1:  2041 Killed                  node build.js")],
		signals: [fault("crash", /Segmentation fault|\(core dumped\)|\bSIG(?:SEGV|ABRT|BUS|ILL)\b|^Abort trap|^Bus error|^Illegal instruction|^terminate called |^Fatal Python error|double free or corruption|[Aa]ssertion [`'].* failed/, "/tmp/step.sh: line 1:  2041 Segmentation fault      (core dumped) ./cart")],
		credentials: [fault("credentials", /Bad credentials|Resource not accessible by|[Aa]uthentication (?:failed|required)|Permission denied \(publickey|Permission to \S+ denied|could not read Username|Host key verification failed|^(?:unauthorized|denied): |Username and password required|(?:Unable to locate|Could not load) credentials|\b(?:AccessDenied|ExpiredToken|InvalidClientTokenId)|is not authorized to perform|set the GH_TOKEN|\b401 \(?Unauthorized|\b403 \(?Forbidden/, "gh: Bad credentials (HTTP 401)")],
		network: [
			noise(/Retrying \(Retry\(|^warning: spurious network error|trouble with your network connection/, "WARNING: Retrying (Retry(total=4)) after connection broken by 'ReadTimeoutError'"),
			fault("network", /\bE(?:CONNRESET|CONNREFUSED|TIMEDOUT|NOTFOUND|AI_AGAIN)\b|[Cc]onnection (?:refused|reset by peer|timed out)|Could not resolve host|Temporary failure (?:in name resolution|resolving)|Name or service not known|no such host|Network is unreachable|i\/o timeout|TLS handshake timeout|socket hang up|certificate (?:verify failed|has expired|signed by unknown)|rate limit exceeded|toomanyrequests|\b(?:429 Too Many|502 Bad Gateway|503 Service|504 Gateway)/, "ssh: connect to host example.com port 22: Connection timed out"),
			fault("network", /^curl: \(\d+\) |^ERROR [45]\d\d: /, "curl: (22) The requested URL returned error: 502"),
			error("other", /(?:failed|error|responded)\b.{0,40}\b(?:status(?: code)?|HTTP):? [45]\d\d\b|\(HTTP [45]\d\d\)/i, "Upload failed with status: 413")
		],
		shell: [
			fault("configuration", /: command not found|^[Cc]ommand not found: |^\S*sh: (?:line )?\d+: \S+: not found|is not recognized as (?:an internal|(?:a|the) name of)|executable file not found|: unbound variable|syntax error(?: near unexpected|: unexpected end)|: bad interpreter|[Ee]xec format error|: Command not found|error while loading shared libraries|version `GLIBC/, "/tmp/step.sh: line 1: pytest: command not found"),
			fault("other", /: (?:No such file or directory|Permission denied|Operation not permitted|Read-only file system|Not a directory|Is a directory)$/, "cp: cannot stat 'dist/cart.js': No such file or directory"),
			status("other", /^tar: (?:Exiting with failure|Error is not recoverable|Child returned)/, "tar: Exiting with failure status due to previous errors")
		],
		git: [
			cause("other", /^CONFLICT \(|^! \[(?:remote )?rejected\]|^(?:error: )?GH0\d\d: /, "CONFLICT (content): Merge conflict in src/cart.ts"),
			wrapper("other", /^error: failed to push some refs|^Automatic merge failed|^fatal: Could not read from remote/, "error: failed to push some refs to 'https://example.com/shop.git'"),
			hint("other", /^nothing to commit/, "nothing to commit, working tree clean")
		],
		"apt, apk, dnf and brew": [wrapper("dependency", /^E: (?:Sub-process|Unable to (?:fetch some|correct problems)|Some index files)/, "E: Sub-process /usr/bin/dpkg returned an error code (1)"), cause("dependency", /^E: (?:Unable to locate|Package '|Version '|Failed to fetch|Could not get lock|The repository|Couldn't find|There were unauth)|^\S+ : (?:Pre)?Depends: |^dpkg: error|^ERROR: (?:unable to select packages|unsatisfiable constraints)|^Error: Unable to find a match|No (?:available formula|formulae or casks)/, "E: Unable to locate package libtax-dev")]
	},
	GENERAL
].flatMap((tools) => Object.values(tools).flat());
// src/analysis/failures/classify.ts
const MAX_MATCHED = 400;
const MAX_CLEARED = 50;
const PYTHON_FRAME = /^File "[^"]*", line \d/;
const LETTER = /[A-Za-z\u00c0-\u1fff\u3040-\ud7ff]/;
const COMPLAINT = /\b(?:errors?|fail(?:s|ed|ure|ing)?|fatal|cannot|can't|could ?n[o']t|unable to|not (?:found|allowed|supported|permitted|set|defined|installed|available|valid|match|formatted|up.to.date)|(?:does|did|do|is|are|was|has) ?n[o']t|no such|missing|invalid|illegal|unknown|(?:un)?expected|below (?:the )?(?:threshold|minimum)|unsupported|unrecogni[sz]ed|undefined|incorrect(?:ly)?|incompatible|denied|refused|rejected|forbidden|mismatch|conflicts?|must|exceed(?:s|ed)|too (?:many|long|large|low|big)|out.of.(?:date|sync)|outdated|unhealthy|broken|violations?|timed out|timeout (?:after|while|waiting|reached|expired)|aborting|please (?:run|fix|update|add|commit)|(?:is|are) required|differ)\b(?![-_/.=]\w)|\u9519\u8BEF|\u5931\u8D25|\u30A8\u30E9\u30FC|\u5931\u6557|\uC624\uB958|\uC2E4\uD328|\u043E\u0448\u0438\u0431\u043A\u0430|\b(?:fehler|erreur)\b/i;
const VAGUE_WORDS = new Set(`a abort aborted aborting above all an and are at been below build builds but check checks ci code command compilation
  compile complete completed critical detail details detected did due during encountered err error errored errors
  exception execution exit exited exiting fail failed failing fails failure failures fatal finished fix following for
  found from had has have in info information is issue issues it job jobs least log logs more ms non not npm occurred of
  on one or output please previous problem problems process result results return returned run running s script see
  several some something stage status step steps stopping succeed successful successfully suite summary task tasks test
  tests the them there this to too total try unsuccessful unsuccessfully warning warnings was went were with wrong
  out aggregateerror zero retries many again passed skipped success ignored pending count cases
  scenario scenarios specs suites assertions examples file files unhandled unexpected unknown invalid terminated`.split(/\s+/));
function isVague(message) {
	return (message.toLowerCase().match(/[a-z]+|[\u00c0-\u1fff\u3040-\ud7ff]/g) ?? []).every((word) => VAGUE_WORDS.has(word));
}
function generalRole(line, text, message) {
	if (!LETTER.test(message)) return "noise";
	const severity = severityOf(text);
	if (line.isAnnotation || line.isTaggedError || severity === SEVERITY.error) return "error";
	if (severity === SEVERITY.warn) return "warning";
	return COMPLAINT.test(message) ? "hint" : "output";
}
function partFinder(lines) {
	const searches = new Map();
	return (pattern, at) => {
		const search = searches.get(pattern) ?? {
			next: 0,
			isInside: false
		};
		searches.set(pattern, search);
		for (; search.next < at; search.next++) if ((search.isInside ? pattern.until : pattern.within)?.test(lines[search.next].message.slice(0, MAX_MATCHED))) search.isInside = !search.isInside;
		return search.isInside;
	};
}
function clearFailures(lines, passed) {
	const { match } = passed.pattern;
	const name = (match.exec(passed.message) ?? match.exec(passed.text))?.[1];
	if (!name) return;
	for (const line of lines.slice(0, passed.at)) {
		const at = line.pattern?.kind === "test" ? line.message.indexOf(name) : -1;
		if (at >= 0 && !/^(?:\w| [a-z])/.test(line.message.slice(at + name.length))) line.role = "warning";
	}
}
let index;
function classify(kept) {
	index ??= new PatternIndex(PATTERNS);
	const lines = [];
	for (const { line, text: raw, skipped } of kept) {
		const { text, message, indent, isTaggedError } = unwrap(raw);
		if (!message) continue;
		const isAnnotation = raw.startsWith("##[error]") || raw.startsWith("::error");
		const role = raw.startsWith("##[warning]") ? "warning" : "output";
		lines.push({
			line,
			text,
			message,
			indent,
			isTaggedError,
			skipped,
			isAnnotation,
			role,
			pattern: void 0,
			distance: 0,
			score: 0,
			at: lines.length
		});
	}
	const isWithin = partFinder(lines);
	let heading;
	for (const line of lines) {
		const text = line.text.slice(0, MAX_MATCHED);
		const message = line.message.slice(0, MAX_MATCHED);
		const pattern = index.find(text, (entry) => (entry.match.test(message) || text !== message && entry.match.test(text)) && (!entry.within || isWithin(entry, line.at)) && (!entry.above || entry.above.test(lines[line.at + 1]?.message ?? "")));
		const role = !pattern && PYTHON_FRAME.test(lines[line.at - 1]?.message ?? "") && line.indent > lines[line.at - 1].indent ? "noise" : pattern?.below ? "status" : pattern?.role ?? generalRole(line, text, message);
		line.pattern = pattern;
		if (line.role !== "warning" || ROLES[role].weight === 0) line.role = role;
		if ((line.role === "error" || line.role === "hint") && (pattern?.kind ?? "other") === "other" && isVague(message)) line.role = "status";
		if (heading && line.role !== "noise") {
			if ((!pattern || [
				"error",
				"hint",
				"fault",
				"cause"
			].includes(pattern.role)) && line.role !== "status") Object.assign(line, {
				role: heading.role,
				pattern: heading
			});
			heading = void 0;
		}
		if (pattern?.below) heading = pattern;
	}
	for (const line of lines.filter(({ pattern }) => pattern?.clears).slice(0, MAX_CLEARED)) clearFailures(lines, line);
	return lines;
}
// src/analysis/failures/fingerprint.ts
const VERSION = 1;
const MAX_WORDS = 40;
function wordsOf(message) {
	return (normalForm(message).match(/[A-Za-z\d\u00c0-\u1fff\u3040-\ud7ff]+/g) ?? []).slice(0, MAX_WORDS).join(" ");
}
function fingerprintOf(messages) {
	const hash = createHash("sha256").update(messages.map(wordsOf).join("\n"));
	return `v${VERSION}${hash.digest("hex").slice(0, 14)}`;
}
// src/analysis/failures/kind.ts
const KIND_WORDS = [
	["resource", /no space left|ENOSPC|not enough (?:space|memory)|disk quota|out of memory|OutOfMemory|\bMemoryError|OOMKilled|cannot allocate memory|\bENOMEM|too many open files|\bEMFILE|memory size of \d+ bytes exhausted|signal:? (?:9\b|killed)|SIGKILL|Killed signal|exit (?:code|status):? 137/i],
	["network", /rate limit|toomanyrequests|too many requests/i],
	["credentials", /unauthori[sz]ed|\bforbidden\b(?! non-null)|(?:status|code|HTTP|error)\W{1,3}(?:code\W{1,3})?E?40[13]\b|authenticat(?:ion|e)\b|bad credentials|access ?denied|permission denied \(publickey|permission to \S+ denied|not accessible by|not authorized|denied: |ENEEDAUTH|need auth|could not read Username|(?:invalid|expired|missing|no|load|locate)\W(?:\w+\W)?(?:token|credentials|api.key)|token (?:is |has )?(?:invalid|expired|required)|password required|GH_TOKEN|not supplied: \S*token/i],
	["network", /ECONN(?:RESET|REFUSED|ABORTED)|ETIMEDOUT|\bENOTFOUND|EAI_AGAIN|E(?:HOST|NET)UNREACH|connection (?:was )?(?:refused|reset|timed out|closed|aborted)|(?:could not|couldn't|unable to) resolve host|failure resolving|name resolution|name or service not known|no such host|UnknownHost|network is unreachable|no route to host|i\/o timeout|(?:read|connect) timed out|handshake (?:timeout|fail)|socket hang up|bad gateway|service unavailable|gateway time-?out|(?:status|code|HTTP|error)\W{1,3}(?:code\W{1,3})?E?50[0234]\b|certificate (?:verify failed|has expired|signed by)|(?:failed|unable) to connect|Max retries exceeded/i],
	["dependency", /ModuleNotFoundError|No module named|Cannot find (?:module|package) '[^./]|dependenc\w+ could not be resolved|Could not (?:resolve (?:all|dep)|find artifact)/],
	["compile", /\b(?:Syntax|Indentation)Error\b|error TS\d+|Compilation (?:failure|error)/],
	["timeout", /timed out|deadline exceeded|Timeout(?:Error|Exception)|timeout (?:of \S+ )?exceeded/i]
];
const ABOUT_THE_CODE = [
	"test",
	"compile",
	"lint"
];
function kindOf(lead, completion, lines) {
	const own = lead.pattern?.kind ?? "other";
	const words = [lead.role === "failedTest" ? lead.message.split(" - ")[1] ?? "" : lead.message, ...completion.map(({ message }) => message)].join("\n");
	const byWords = KIND_WORDS.find(([, match]) => match.test(words))?.[0];
	if (own === "test" && (byWords === "resource" || byWords === "dependency")) return byWords;
	if (ABOUT_THE_CODE.includes(own)) return own;
	if (byWords && (own === "other" || [
		"resource",
		"network",
		"credentials"
	].includes(byWords))) return byWords;
	if (own !== "other") return own;
	return lines.find((line) => line.at > lead.at && isVerdict(line) && line.pattern?.kind !== "other")?.pattern?.kind ?? "other";
}
// src/analysis/failures/kept-lines.ts
const INDENTED_DISTANCE = .3;
const SPACE = 32;
const MAX_LINE = 1e3;
const MIN_TELLING = 5;
const TAIL_LINES = 400;
const FIRST_EARLY_LINES = 200;
const LAST_EARLY_LINES = 500;
const FOLLOWING_LINES = 4;
const MAY_MATTER = /FAIL|ERR|[Ff]ail(?:ed|ure|ing)|[Ee]rrors?\b|Exception\b|[\u2715\u2717\u2718\u2716\u00D7\u25CF\u274C]|not ok|panic|fatal|o space|of memory|ould not|ndefined|\(fail\)|Sanitizer|reformat|formatting|CONFLICT|\*\* | \[E\]|^ *(?:\d+\)|\[-\]) |:\d+:\d+: (?!warning|note)|^[Ee][: ] /;
const copyOf = (text) => Buffer.from(text).toString();
const COPIED_RUN = 100;
var KeptLines = class {
	count = 0;
	numbers = [];
	texts = [];
	first = [];
	last = [];
	skipped = 0;
	following = 0;
	run = 0;
	add(line, text) {
		const slot = this.count++ % TAIL_LINES;
		if (this.count > TAIL_LINES) this.leaveTail(this.numbers[slot], this.texts[slot]);
		this.numbers[slot] = line;
		this.texts[slot] = text.length > MAX_LINE ? copyOf(shorten(text, MAX_LINE)) : text;
	}
	leaveTail(line, text) {
		if (text.length >= MIN_TELLING && MAY_MATTER.test(text)) this.following = FOLLOWING_LINES;
		else if (this.following > 0) this.following--;
		else return void (this.skipped += text.charCodeAt(0) <= SPACE ? INDENTED_DISTANCE : 1);
		this.run = this.skipped ? 0 : this.run + 1;
		const kept = {
			line,
			text: this.run < COPIED_RUN ? copyOf(text) : text,
			skipped: this.skipped
		};
		this.skipped = 0;
		(this.first.length < FIRST_EARLY_LINES ? this.first : this.last).push(kept);
		if (this.last.length >= 2 * LAST_EARLY_LINES) this.trim();
	}
	trim() {
		const dropped = this.last.splice(0, Math.max(0, this.last.length - LAST_EARLY_LINES));
		for (const { skipped } of dropped) this.last[0].skipped += skipped;
	}
	lines() {
		this.trim();
		const lines = [...this.first, ...this.last];
		const from = Math.max(0, this.count - TAIL_LINES);
		for (let at = from; at < this.count; at++) {
			const slot = at % TAIL_LINES;
			lines.push({
				line: this.numbers[slot],
				text: this.texts[slot],
				skipped: at === from ? this.skipped : 0
			});
		}
		return lines;
	}
};
// src/analysis/failures/rank.ts
const ANNOTATION_BONUS = 6;
const CONFIRMED_KIND_BONUS = 10;
const BLAMED_WARNING_BONUS = 28;
const SURVIVED_PENALTY = 10;
const UNCONFIRMED_TEST_PENALTY = 40;
const AFTERMATH_SHARE = .15;
const AFTERMATH_DISTANCE = 8;
const MAX_GAP = {
	failedTest: 1e400,
	testMention: 1e400,
	cause: 24,
	fault: 2,
	error: 2,
	hint: 1,
	warning: 1
};
const CHAINED_EXCEPTION = /^(?:During handling of the above|The above exception was)/;
function score(lines) {
	const confirmed = new Set();
	let distance = 0;
	let verdictDistance = -1e400;
	let isSurvived = false;
	let areWarningsBlamed = false;
	for (let at = lines.length - 1; at >= 0; at--) {
		const line = lines[at];
		const { role, pattern, isAnnotation, indent, skipped } = line;
		const { weight, decay, distance: own } = ROLES[role];
		const viaVerdict = AFTERMATH_DISTANCE + distance - verdictDistance + AFTERMATH_SHARE * distance;
		line.distance = distance;
		line.score = weight && weight - decay * Math.log2(1 + Math.min(distance, viaVerdict) / 4);
		if (weight >= ROLES.hint.weight) {
			if (isAnnotation && role !== "failedTest") line.score += ANNOTATION_BONUS;
			if (pattern && confirmed.has(pattern.kind)) line.score += CONFIRMED_KIND_BONUS;
			if (isSurvived && pattern?.kind !== "test") line.score -= SURVIVED_PENALTY;
			else if (isSurvived && !confirmed.has("test")) line.score -= UNCONFIRMED_TEST_PENALTY;
		}
		if (role === "warning" && areWarningsBlamed) line.score += BLAMED_WARNING_BONUS;
		isSurvived ||= role === "success";
		areWarningsBlamed ||= pattern?.blamesWarnings === true;
		if (role === "success") verdictDistance = -1e400;
		if (pattern && isVerdict(line)) {
			verdictDistance = distance;
			if (pattern.kind !== "other") confirmed.add(pattern.kind);
		}
		distance += skipped + (indent > 1 && role !== "success" && role !== "progress" ? own * INDENTED_DISTANCE : own);
	}
	return lines;
}
function isPeer(line, best) {
	if (best.role === "error") return line.role === "error" || line.role === "fault";
	if (best.role === "hint" || best.role === "warning") return line.role === best.role;
	return line.role === best.role && line.pattern === best.pattern;
}
function leadingLines(lines) {
	let best = lines[0];
	for (const line of lines) if (line.score >= best.score) best = line;
	if (!best) return [];
	const gap = MAX_GAP[best.role];
	if (gap === void 0) return [best];
	const peers = [best];
	for (let at = best.at - 1; at >= 0; at--) {
		const line = lines[at];
		if (line.distance - peers.at(-1).distance > gap) break;
		if (gap !== 1e400 && CHAINED_EXCEPTION.test(line.message)) break;
		const isParent = best.role === "failedTest" && peers.at(-1).at === at + 1 && peers.at(-1).indent > line.indent;
		if (isPeer(line, best) && !isParent) peers.push(line);
	}
	return peers.reverse();
}
// src/analysis/failures/explain-section.ts
const INTERRUPTIONS = [
	{
		end: "runner-died",
		kind: "runner",
		summary: "The runner stopped before the step ended."
	},
	{
		end: "timed-out",
		kind: "timeout",
		summary: "The step timed out."
	},
	{
		end: "cancelled",
		kind: "cancelled",
		summary: "The operation was canceled."
	}
];
const NEAR_END = 10;
const asLine = ({ line, text }) => ({
	line,
	text
});
function interruption(lines, known) {
	const endOf = ({ pattern }) => pattern && ENDING_PATTERNS.get(pattern);
	const ends = lines.slice(-10).filter((line) => line.isAnnotation || endOf(line) !== "cancelled");
	const found = INTERRUPTIONS.find(({ end }) => end === known || ends.some((line) => endOf(line) === end));
	if (!found) return void 0;
	const said = ends.find((line) => endOf(line) === found.end);
	const output = lines.filter((line) => line.role !== "noise" && !endOf(line));
	const earlier = leadingLines(output.map((line, at) => ({
		...line,
		at
	}))).filter(({ score }) => score >= ROLES.hint.weight);
	const chosen = [
		...said ? [said] : [],
		...output.slice(-5).reverse(),
		...earlier
	];
	const cause = [...new Map(chosen.map((line) => [line.line, asLine(line)])).values()].slice(0, 10);
	const { kind, summary } = found;
	return {
		cause,
		summary: said?.text ?? summary,
		kind,
		fingerprint: fingerprintOf([summary]),
		onlyReports: false
	};
}
function looksFailed(lines, best) {
	const lastSuccess = lines.findLastIndex(({ role }) => role === "success");
	if (best.role === "failedTest" && best.score > ROLES.fault.weight) return true;
	if (lines.slice(lastSuccess + 1).some((line) => isVerdict(line) && line.distance < NEAR_END)) return true;
	return best.at > lastSuccess && best.role !== "hint" && best.score > ROLES.hint.weight;
}
function explainSection(section, end) {
	const lines = score(classify(section.lines.lines()));
	const interrupted = interruption(lines, end);
	if (interrupted) return {
		section,
		failure: interrupted,
		looksFailed: true
	};
	const peers = leadingLines(lines);
	const [lead] = peers;
	if (!lead) {
		const fingerprint = fingerprintOf([SILENT_STEP]);
		return {
			section,
			failure: {
				cause: [],
				summary: SILENT_STEP,
				kind: "other",
				fingerprint,
				onlyReports: true
			},
			looksFailed: false
		};
	}
	const { weight } = ROLES[lead.role];
	const cause = causeLines(lines, peers).map(asLine);
	if (section.title && weight <= ROLES.output.weight) cause.splice(9, 1, section.title);
	return {
		section,
		failure: {
			cause,
			summary: lead.text,
			kind: kindOf(lead, completionOf(lines, lead), lines),
			fingerprint: fingerprintOf(identifyingLines(lines, peers).map(({ message }) => message)),
			onlyReports: section.isScript ? !section.runsCommands : weight <= ROLES.status.weight
		},
		looksFailed: looksFailed(lines, peers.at(-1))
	};
}
// src/analysis/failures/sections.ts
const MAX_FAILED_SECTIONS = 4;
const MAX_TRAILING_LINES = 12;
const MAX_MARKER = 1e3;
const RUN = "##[group]Run ";
const HEADER_START = /^(?:with:|env:|shell: |##\[endgroup\])/;
const JOB_START = "Current runner version: ";
const JOB_END = "Cleaning up orphan processes";
const POST_STEP = "Post job cleanup.";
const CLEANUP_START = /^(?:Post job cleanup\.$|Cleaning up orphan processes|Stop and remove container: |Print service container logs: )/;
const FAILED_END = /^(?:(?:##\[error\]|Error: )Process completed with exit code|##\[error\](?:The operation was canceled|The action .*has timed out|The runner has received a shutdown|Docker \w+ failed with exit code|(?:Bash|PowerShell|Cmd\.exe) exited with code))/;
const MARKUP = /^(?:##\[(?:debug|endgroup|start-action|end-action)|travis_(?:time|fold):|section_end:)/;
const CONTAINER_ACTION = /^##\[command\]\S*docker run /;
const NODE_DIED = /^Node\.js v[\d.]+$/;
const HARMLESS_ERROR = /^##\[error\]\s*(?:$|\[?(?:notice|note|info|warn(?:ing)?|deprecat\w+)\b|npm (?:warn|notice))/i;
const RECOVERED = /^(?:Successfully set up |Command completed after \d+ attempt|BUILD SUCCESSFUL|\[INFO\] BUILD SUCCESS|Cache restored |Login Succeeded)/;
const SET_UP = /^Run (?:actions\/(?:checkout|cache)@|[\w-]+\/(?:setup-|action-setup)|(?:npm|pnpm|yarn|(?:python3? -m |uv )?pip3?|bundle|poetry|composer) (?:ci|install)\b)/;
const MAIN_WORK = /^Run (?:(?:npm|pnpm|yarn|bun|go|cargo|dotnet|docker|mix|swift|make|\S*gradlew?|\S*mvnw?)(?: run| -\S+| clean)* (?:build|test|verify|package|publish|push)(?!\S*report)\b|(?:\S+ ){0,2}(?:pytest|tox|rspec|cmake)\b|docker\/build-push-action@)/;
const JOB_STILL_PASSES = /^Cache (?:saved with key: |(?:saved with the key:|hit occurred on the primary key) (?:node-cache|setup)-)/;
const REPORTING = /^\s*(?:$|#|(?:echo|printf|exit|if (?:\[|\(|test)|then|else|elif|fi|test|false|throw|Write-\w+)(?![\w-])|\[|[{}])/;
const OTHER_START = /^(?:travis_time:start:|##\[section\]Starting: |section_start:\d+:)/;
const OTHER_CLEANUP = /^section_start:\d+:(?:after|upload|cleanup|archive)/;
const OTHER_FAILED_END = /^(?:The command ".*exited with [1-9]\d*(?: during [\w .]*)?\.$|Build step '.*' marked build as failure|No output has been received in the last|The job exceeded the maximum)/;
const JOB_FAILED = /^(?:Done\. Your build exited with [1-9]|Your build has been stopped|Finished: (?:FAILURE|UNSTABLE|ABORTED)|ERROR: Job failed)/;
const JOB_PASSED = /^(?:Done\. Your build exited with 0|Finished: SUCCESS|Job succeeded$)/;
const MAY_BE_MARKER = /^(?:##\[|travis_|section_|Post job|Cleaning up|Current runner|Node\.js v|Stop and|Print service|Error: Process|The (?:command|job)|Build step|No output|Done\.|Your build|Finished: |ERROR: Job|Job succ)/;
const MIN_MARKER = 6;
var Section = class {
	lines = new KeptLines();
	title;
	lastError = 0;
	isScript = false;
	runsCommands = false;
	isContainerAction = false;
	isServiceLog = false;
	isCleanup = false;
	hasFailed = false;
	tolerated = false;
	get hasActionError() {
		return this.lastError > 0 && !this.isScript && !this.isServiceLog;
	}
};
var Sections = class {
	failed = [];
	lastWithError;
	lastContainerAction;
	lastWork;
	isFromActions = false;
	isCutShort = false;
	verdict;
	linesAfterVerdict = 0;
	current = new Section();
	possibleTitle;
	isInHeader = false;
	add(line, text) {
		if (this.possibleTitle && !text.startsWith("##[debug]")) this.settleTitle(text);
		if (this.current.hasFailed && !text.startsWith("##[error]") && !MARKUP.test(text)) this.close();
		if (this.isInHeader) this.readHeader(text);
		if (this.current.isCleanup && JOB_STILL_PASSES.test(text)) this.forgiveMainSteps();
		if (text.length >= MIN_MARKER && MAY_BE_MARKER.test(text)) return this.addMarker(line, text);
		if (this.current.lastError && RECOVERED.test(text)) this.current.lastError = 0;
		this.current.lines.add(line, text);
		if (this.verdict && ++this.linesAfterVerdict > MAX_TRAILING_LINES) this.verdict = void 0;
	}
	close() {
		const section = this.current;
		const { lines, title, isCleanup, hasFailed, hasActionError, lastError } = section;
		this.isInHeader = false;
		if (lines.count === 0 && !title) return;
		this.current = new Section();
		if (!isCleanup || !this.lastWork) this.lastWork = section;
		if (section.isContainerAction) this.lastContainerAction = section;
		if (hasFailed || hasActionError && lines.count - lastError <= MAX_TRAILING_LINES) {
			if (this.failed.length === MAX_FAILED_SECTIONS && this.failed[0].tolerated) this.failed.shift();
			if (this.failed.length < MAX_FAILED_SECTIONS) this.failed.push(section);
		} else if (hasActionError && !isCleanup) this.lastWithError = section;
	}
	settleTitle(next) {
		const title = this.possibleTitle;
		this.possibleTitle = void 0;
		if (!HEADER_START.test(next) && !`Run ${next.trim()}`.startsWith(title.text.trim())) return;
		this.close();
		Object.assign(this.current, {
			title,
			isCleanup: false
		});
		this.isInHeader = this.isFromActions = true;
		const setsUp = SET_UP.test(title.text);
		if (!setsUp && !MAIN_WORK.test(title.text)) return;
		this.lastWithError = this.lastContainerAction = void 0;
		for (const section of this.failed) section.tolerated ||= setsUp || !section.hasFailed;
	}
	forgiveMainSteps() {
		this.failed = this.failed.filter(({ isCleanup }) => isCleanup);
		this.lastWithError = this.lastContainerAction = void 0;
	}
	readHeader(text) {
		const section = this.current;
		if (text.startsWith("##[endgroup]")) {
			section.lines = new KeptLines();
			this.isInHeader = false;
		} else if (text.startsWith("shell: ")) section.isScript = true;
		else if (!section.isScript) section.runsCommands ||= !REPORTING.test(text);
	}
	addMarker(line, whole) {
		const text = whole.slice(0, MAX_MARKER);
		if (text.startsWith(RUN)) this.possibleTitle = {
			line,
			text: text.slice(9)
		};
		else if (CLEANUP_START.test(text)) {
			this.close();
			this.current.isCleanup = this.isFromActions = true;
			this.isCutShort = false;
			this.current.isServiceLog = text !== POST_STEP && text !== JOB_END;
		} else if (text.startsWith(JOB_START) && !this.isFromActions) this.isCutShort = true;
		else if (this.isFromActions || !this.addOtherMarker(line, whole)) {
			if (MARKUP.test(text)) return;
			const section = this.current;
			section.lines.add(line, whole);
			if (text.startsWith("##[error]") ? !HARMLESS_ERROR.test(text) : section.title && NODE_DIED.test(text)) section.lastError = section.lines.count;
			section.isContainerAction ||= CONTAINER_ACTION.test(text);
			section.hasFailed ||= FAILED_END.test(text);
		}
	}
	addOtherMarker(line, text) {
		if (OTHER_START.test(text)) {
			this.close();
			this.current.isCleanup = OTHER_CLEANUP.test(text);
		} else if (OTHER_FAILED_END.test(text)) {
			this.current.lines.add(line, text);
			this.current.hasFailed = true;
		} else if (JOB_FAILED.test(text) || JOB_PASSED.test(text)) {
			this.verdict = JOB_FAILED.test(text) ? "failed" : "passed";
			this.linesAfterVerdict = 0;
		} else return false;
		return true;
	}
};
// src/analysis/failures/step-log.ts
var step_log_exports = __exportAll({ StepLog: () => StepLog });
var StepLog = class {
	sections = new Sections();
	add(line, text) {
		if (text.length === 1 && text > "\r") return this.sections.add(line, text);
		let from = 0;
		for (let to; (to = text.indexOf("\n", from)) >= 0; from = to + 1) this.addLine(line++, text.slice(from, to));
		this.addLine(line, text.slice(from));
	}
	addLine(line, text) {
		let from = 0;
		for (let to; (to = text.indexOf("\r", from)) >= 0; from = to + 1) if (to > from) this.sections.add(line, text.slice(from, to));
		if (from < text.length) this.sections.add(line, text.slice(from));
	}
	explain(end = "failed") {
		this.sections.close();
		const { failed, lastWithError, lastWork = new Section() } = this.sections;
		if (end !== "failed") return explainSection(lastWork.title ? lastWork : failed.at(-1) ?? lastWork, end).failure;
		return (this.firstFailed() ?? explainSection(lastWithError ?? lastWork, end)).failure;
	}
	explainJob() {
		this.sections.close();
		const found = this.sections.verdict === "passed" ? void 0 : this.firstFailed() ?? this.unmarkedFailure();
		return found && {
			...found.failure,
			step: found.section.title?.text
		};
	}
	firstFailed() {
		const { failed } = this.sections;
		if (!failed.some(({ hasFailed, tolerated }) => hasFailed || !tolerated)) return void 0;
		const decisive = failed.findIndex(({ tolerated }) => !tolerated);
		const steps = failed.slice(0, decisive < 0 ? void 0 : decisive + 1).map((section) => ({
			...explainSection(section, "failed"),
			tolerated: section.tolerated
		}));
		return stepThatFailedJob(steps) ?? steps.find(({ section }) => section.hasFailed) ?? steps.at(-1);
	}
	unmarkedFailure() {
		const { verdict, lastWithError, lastContainerAction, lastWork, isFromActions, isCutShort } = this.sections;
		const mayBeLast = !isFromActions || isCutShort;
		let first;
		for (const section of new Set([
			lastWithError,
			lastContainerAction,
			mayBeLast ? lastWork : void 0
		])) {
			const suspect = section && explainSection(section, "failed");
			if (suspect?.looksFailed) return suspect;
			first ??= suspect;
		}
		return verdict === "failed" ? first : void 0;
	}
};
export { StepLog, normalForm, stableParts, step_log_exports };
