import { __exportAll } from "./rolldown-runtime.js";
import { BufferPool, KIB, MIB, SEVERITY, causeOf, codeOf, messageOf, printableJson, startWebAssembly } from "./common.js";
import { Reader, decodeLogs, decodeSpans, groupsOf, requestOf, severityText } from "./ship.js";
// src/export/transport/json/json-text.ts
const pool = new BufferPool(4 * MIB);
var JsonText = class {
	#buffer = pool.take();
	#length = 0;
	get bytes() {
		return this.#buffer.subarray(0, this.#length);
	}
	add(part) {
		const length = this.#length + Buffer.byteLength(part);
		if (length > this.#buffer.length) {
			const larger = Buffer.allocUnsafeSlow(2 * length);
			larger.set(this.bytes);
			pool.giveBack(this.#buffer);
			this.#buffer = larger;
		}
		if (typeof part === "string") this.#buffer.write(part, this.#length);
		else this.#buffer.set(part, this.#length);
		this.#length = length;
	}
	removeLast(character) {
		if (this.#buffer[this.#length - 1] === character.charCodeAt(0)) this.#length--;
	}
	release() {
		pool.giveBack(this.#buffer);
	}
};
// src/export/transport/json/transcoder/compiled.ts
const COMPILED = `
AGFzbQEAAAABGwVgAn9/AX9gAX8Bf2ADf39/AX9gAXwBf2AAAAIiAgRsb29wC3dyaXRlU2Vjb25kAAMDZW52Bm1lbW9yeQIAAAMG
BQABAgAEBkINfgFCAAt/AUEAC38BQQALfwFBAAt/AUEAC38BQQALfwFBAAt/AUEAC38BQQALfwFBAAt/AUEBC34BQgALfwFBAAsH
KgMMZm9yZ2V0U2Vjb25kAAUJdHJhbnNjb2RlAAQLcGFyc2VSZWNvcmQAAQr2EwWzCgEDfyAAJAlBASQKIAEgAEGAgAVqIgAgACAB
ShskB0EAIQBBACEBIwkiA0EBaiQJIAMtAABBEkcEQEEAJAoLAkADQCAAQRxIBEAjCSIDQQFqJAkgASADLQAAIgNB/wBxIAB0ciEB
IANBgAFJDQIgAEEHaiEADAELC0EAJApBACEBCyMHIwkgAWpIBEBBACQKCyMJIAFqIgAjByIBIAAgAUgbJAcjCSIAQQFqJAkgAC0A
AEEJRwRAQQAkCgsjCSkDACQAIwlBCGokCUEAIQBBACEBIwkiA0EBaiQJIAMtAABBKkcEQEEAJAoLAkADQCAAQRxIBEAjCSIDQQFq
JAkgASADLQAAIgNB/wBxIAB0ciEBIANBgAFJDQIgAEEHaiEADAELC0EAJApBACEBCyMHIwkgAWpIBEBBACQKC0EAIQBBACEBIwki
A0EBaiQJIAMtAABBCkcEQEEAJAoLAkADQCAAQRxIBEAjCSIDQQFqJAkgASADLQAAIgNB/wBxIAB0ciEBIANBgAFJDQIgAEEHaiEA
DAELC0EAJApBACEBCyMHIwkgAWpIBEBBACQKCyMJIAFqIgAjByIBIAAgAUgbJAIjCSQBIwIkCUEBIQFBBCMJNgIAAkAjB0GEASgC
ACIDIwlqSA0AQQAhAANAIAAgA0gEQCMJIABq/QAEACAA/QAE+AL9I/1kIgRB//8DRwR/IAAgBEF/c2hqIANIBUEACw0CIABBEGoh
AAwBCwsjCSADaiQJQQEhAgsgAiQIA0AjCgRAAkBBCCMJNgIAIwktAAAhA0EQEAIEQCMJIgBBAWokCSAALQAAQRhHBEBBACQKC0EA
IQBBACECAkADQCACQRxIBEAjCSIEQQFqJAkgACAELQAAIgRB/wBxIAJ0ciEAIARBgAFJDQIgAkEHaiECDAELC0EAJApBACEACyAA
JAMgAUECciEBC0EwEAIEQEEAIQBBACECIwkiBEEBaiQJIAQtAABBCkcEQEEAJAoLAkADQCAAQRxIBEAjCSIEQQFqJAkgAiAELQAA
IgRB/wBxIAB0ciECIARBgAFJDQIgAEEHaiEADAELC0EAJApBACECCyMHIwkgAmpIBEBBACQKCyMJIAJqIgAjByICIAAgAkgbJAUj
CSQEIwUkCSABQQRyIQELIAFBAUcEf0EBBSADQcoARyADQTJHcSADQdIAR3ELDQBBACEAQQAhAiMJIgRBAWokCSAELQAAIANHBEBB
ACQKCwJAA0AgAEEcSARAIwkiA0EBaiQJIAIgAy0AACIDQf8AcSAAdHIhAiADQYABSQ0CIABBB2ohAAwBCwtBACQKQQAhAgsjByMJ
IAJqSARAQQAkCgsjCSACaiIAIwciAiAAIAJIGyQJQQAkCAwCCwsLIwkiAEEBaiQJIAAtAABBEEcEQEEAJAoLQQAhAkEAIQACQANA
IABBHEgEQCMJIgNBAWokCSACIAMtAAAiA0H/AHEgAHRyIQIgA0GAAUkNAiAAQQdqIQAMAQsLQQAkCkEAIQILIAJBBWtBAnUkBiMG
QQRJIAJBA3FBAUYiACAAGyEDQQAhAEEAIQIjCSIEQQFqJAkgBC0AAEEaRwRAQQAkCgsCQANAIABBHEgEQCMJIgRBAWokCSACIAQt
AAAiBEH/AHEgAHRyIQIgBEGAAUkNAiAAQQdqIQAMAQsLQQAkCkEAIQILIwcjCSACakgEQEEAJAoLIAFBACMAQoCU69wDWkEAIANB
ACMKQQAjByMJIAJqIgAjByIBIAAgAUgbRhsbGxsLzgEBAn8jCS8BAEH/gQJxQTJHBEBBAA8LIAAtAAFBAmohAiMJ/QAEAiAA/QAE
AP1R/VMEQEEADwsjCUEBaiACai0AACAAIAJqQQFrLQAARwRAQQAPCyMJIAJBAmpqJAlBACEAIwkiAkEBaiQJIAItAABBEkcEQEEA
JAoLAkADQCAAQRxIBEAjCSICQQFqJAkgASACLQAAIgJB/wBxIAB0ciEBIAJBgAFJDQIgAEEHaiEADAELC0EAJApBACEBCyMHIwkg
AWpIBEBBACQKC0EBC/sDAgN/AXsDQCABIAJIBEAgACAB/QAEACIG/QsEACAG/QwgICAgICAgICAgICAgICAg/SYgBv0Mf39/f39/
f39/f39/f39/f/0j/VAgBv0MIiIiIiIiIiIiIiIiIiIiIv0jIAb9DFxcXFxcXFxcXFxcXFxcXFz9I/1Q/VAgBv0MICAgICAgICAg
ICAgICAgIP1Q/Qzi4uLi4uLi4uLi4uLi4uLi/SP9UP1kQYCABHJoIgMgAiABayIEIAMgBEgbIgMgAWohASAAIANqIQAgASACRiAD
QRBGcg0BIAEiA0EBaiEBQQIgAy0AACIDQcIBRiADQeIBRhsiBUEASgRAQQIhAwtBACEEA0AgBCAFSARAIAEgBGotAABBP3EgA0EG
dHIhAyAEQQFqIQQMAQsLIANBoAFIIANBqMAAa0EGTXIgA0HmwABrQQNNcgR/IAEgBWohASAAQdwAOgAAIAAgA0HcAEYgA0EiRnIE
fyADBSADQQhrIgRBBkkEf0Li6LmD4MwcIASsQgOGh6dB/wFxBUEACwsiBEH1ACAEGzoAASAEBH8gAEECagVBACEEA0AgBEEESARA
IABBAmogBGogA0EMIARBAnRrdUEPcSIFQTBB1wAgBUEKSRtqOgAAIARBAWohBAwBCwsgAEEGagsFIABBAWoLIQAMAQsLIAAL6gMC
Bn8BfkGAgsgAIQIDQCACQYCCzABIIAAgAUhxBEAgACABEAFBgAEoAgBHBH9BAAUjCAsEQCMGQTxsQYgBaiEFA0AgBSgCACEEIAUo
AgQhBkEAIQADQCAAIAZIBEAgACACaiIHIAAgBGoiA/0ABAD9CwQAIAcgA/0ABBD9CwQQIABBIGohAAwBCwsgAiAGaiECIAUoAggi
AARAIABBAUYEfyMAQoCU69wDgCIIIwtSBEAgCLoQACQMCyAIJAsjACAIQoCU69wDfn2nIQMjDCEEQQAhAANAIAAgBEgEQCAAIAJq
IgYgAEHQAGr9AAQA/QsEACAGIAD9AARg/QsEECAAQSBqIQAMAQsLIAIgBGoiAkEIaiEAA0AgACACTgRAIAAgA0EKcEEwajoAACAA
QQFrIQAgA0EKbiEDDAELCyACQQlqBSAAQQNGBH9BASEAQQohAwNAIAMjA0wEQCAAQQFqIQAgA0EKbCEDDAELCyMDIQQgACACakEB
ayEDA0AgAiADTARAIAMgBEEKcEEwajoAACADQQFrIQMgBEEKbiEEDAELCyAAIAJqBSAAQQJGBH8gAiMBIwIQAwUgAiMEIwUQAwsL
CyECIAVBDGohBQwBCwsjByEADAILCwtBACACQYCCyABrNgIAIAALBgBCACQLCw==
`;
const INPUT = 131264;
const FULL_OUTPUT_BYTES = 65536;
const OUTPUT = 1179904;
const MEMORY_BYTES = 1868096;
// src/export/transport/json/transcoder/template.ts
const LINE_NUMBER = "github.log.line";
const UID = "log.record.uid";
const SECOND = 9182736450;
const NANOS = 546372819;
const BODY = "\uE000b";
const NUMBER = 0x3432a3e725de8;
const UID_VALUE = "\uE000u";
function cutAtMarks(text, marks) {
	if (marks.some(([mark]) => text.split(mark).length !== 2)) return void 0;
	let from = 0;
	return [...marks.toSorted(([a], [b]) => text.indexOf(a) - text.indexOf(b)).map(([mark, slot]) => {
		const before = text.slice(from, text.indexOf(mark));
		from += before.length + mark.length;
		return [Buffer.from(before), slot];
	}), [Buffer.from(text.slice(from)), 0]];
}
function piecesOf(format, resource, like, shape) {
	const marks = [[format.second(SECOND) + NANOS, 1], [BODY, 2]];
	const attributes = { ...like.attributes };
	if (shape & 2) marks.push([String(attributes[LINE_NUMBER] = NUMBER), 3]);
	if (shape & 4) marks.push([attributes[UID] = UID_VALUE, 4]);
	const time = BigInt(SECOND) * 1000000000n + BigInt(NANOS);
	return cutAtMarks(format.records(resource, [{
		...like,
		time,
		body: BODY,
		attributes
	}]), marks);
}
function makeTemplate(format, { resource, record, shape, labels }) {
	const head = Buffer.alloc(248);
	head.writeInt32LE(shape, 0);
	head.writeInt32LE(labels.length, 4);
	const parts = [head, labels];
	let length = head.length + labels.length;
	for (const [level, severity] of Object.values(SEVERITY).entries()) {
		const pieces = piecesOf(format, resource, {
			...record,
			severity
		}, shape);
		if (!pieces) return null;
		for (const [index, [text, slot]] of pieces.entries()) {
			const at = 8 + (level * 5 + index) * 12;
			[
				128 + length,
				text.length,
				slot
			].forEach((word, place) => head.writeInt32LE(word, at + place * 4));
			parts.push(text);
			length += text.length;
		}
	}
	return length <= 131072 ? Buffer.concat(parts) : null;
}
// src/export/transport/json/transcoder/transcoder.ts
const MAX_RESOURCES = 256;
const MAX_TEMPLATES = 4;
let loop;
let currentFormat;
function start() {
	const writeSecond = (second) => loop.bytes.write(currentFormat.second(second), 80);
	const started = startWebAssembly(COMPILED, MEMORY_BYTES, { loop: { writeSecond } });
	const keyField = (key) => `\n${String.fromCharCode(key.length)}${key}`;
	started?.bytes.write(keyField(LINE_NUMBER), 16);
	started?.bytes.write(keyField(UID), 48);
	return started ?? null;
}
function remember(cache, most, key, make) {
	if (!cache.has(key)) {
		if (cache.size >= most) cache.delete(cache.keys().next().value);
		cache.set(key, make());
	}
	return cache.get(key);
}
function recordsIn(records) {
	return decodeLogs(requestOf([{
		resource: Buffer.alloc(0),
		scope: Buffer.alloc(0),
		records
	}]))[0].records;
}
function endOfRecord(records, at) {
	const reader = new Reader(records, at);
	reader.next();
	return reader.fieldEnd;
}
var Transcoder = class {
	#format;
	#resources = new Map();
	constructor(format) {
		this.#format = format;
	}
	write(request, text) {
		const format = this.#format;
		if (format !== currentFormat) loop?.forgetSecond();
		currentFormat = format;
		text.add(format.openRequest);
		for (const group of groupsOf(request)) {
			const known = this.#known(group);
			text.add(known.opening);
			this.#writeRecords(group.records, known, text);
			text.removeLast(format.separator);
			text.add(format.closeGroup + format.separator);
		}
		text.removeLast(format.separator);
		text.add(format.closeRequest);
	}
	#known(group) {
		return remember(this.#resources, MAX_RESOURCES, group.resource.toString("latin1"), () => {
			const { resource } = decodeLogs(requestOf([{
				...group,
				records: Buffer.alloc(0)
			}]))[0];
			return {
				resource,
				opening: this.#format.openGroup(resource),
				templates: new Map()
			};
		});
	}
	#writeRecords(records, known, text) {
		const writePlainly = (from, to) => {
			if (to > from) text.add(this.#format.records(known.resource, recordsIn(records.subarray(from, to))));
		};
		if (loop === void 0) loop = start();
		if (!loop || records.length > 1048576) return writePlainly(0, records.length);
		loop.bytes.set(records, INPUT);
		let written = 0;
		for (let at = 0; at < records.length;) {
			const template = this.#templateFor(loop, records, at, known);
			if (!template) {
				at = endOfRecord(records, at);
				continue;
			}
			writePlainly(written, at);
			loop.bytes.set(template, 128);
			for (let length = 1e400; length >= FULL_OUTPUT_BYTES;) {
				written = at = loop.transcode(INPUT + at, INPUT + records.length) - INPUT;
				length = loop.words[0];
				text.add(new Uint8Array(loop.bytes.buffer, OUTPUT, length));
			}
		}
		writePlainly(written, records.length);
	}
	#templateFor({ bytes, words, parseRecord }, records, at, known) {
		const shape = parseRecord(INPUT + at, INPUT + records.length);
		if (shape === 0) return null;
		const labels = bytes.subarray(words[1], words[2]);
		return remember(known.templates, MAX_TEMPLATES, shape + labels.toString("latin1"), () => {
			const record = recordsIn(records.subarray(at, endOfRecord(records, at)))[0];
			return makeTemplate(this.#format, {
				resource: known.resource,
				record,
				shape,
				labels
			});
		});
	}
};
// src/export/transport/json/flat.ts
function secondText(second) {
	return new Date(second * 1e3).toISOString().slice(0, 20);
}
function timestamp(nanoseconds) {
	const digits = String(nanoseconds).padStart(10, "0");
	return `${secondText(Number(digits.slice(0, -9)))}${digits.slice(-9)}Z`;
}
function lineWriter(resource) {
	const shared = printableJson(resource).slice(1);
	return (own, attributes) => {
		let clashes = shared === "}";
		for (const key in attributes) if (!Object.hasOwn(own, key)) own[key] = attributes[key];
		for (const key in own) clashes ||= key in resource;
		if (clashes) return `${printableJson(Object.assign({}, own, resource, own))}\n`;
		return `${printableJson(own).slice(0, -1)},${shared}\n`;
	};
}
function flatRecords(resource, records) {
	const line = lineWriter(resource);
	return records.map(({ time, severity, body, eventName, traceId, spanId, attributes }) => {
		const own = {
			time: timestamp(time),
			severity: severityText(severity),
			body
		};
		return line({
			...own,
			event_name: eventName,
			trace_id: traceId,
			span_id: spanId
		}, attributes);
	}).join("");
}
const flatJson = {
	openGroup: () => "",
	closeGroup: "",
	openRequest: "",
	closeRequest: "",
	separator: "",
	records: flatRecords,
	second: secondText
};
function flatSpans({ resource, spans }) {
	const line = lineWriter(resource);
	return spans.map(({ start, end, name, kind, status, traceId, spanId, parentSpanId, attributes }) => {
		const own = {
			time: timestamp(start),
			end_time: timestamp(end),
			span_name: name,
			span_kind: kind,
			span_status: status
		};
		return line({
			...own,
			trace_id: traceId,
			span_id: spanId,
			parent_span_id: parentSpanId
		}, attributes);
	}).join("");
}
// src/export/transport/json/stdout.ts
var stdout_exports = __exportAll({ stdoutTransport: () => stdoutTransport });
const MAX_REQUEST_BYTES = 164 * KIB;
function outcomeOf(error) {
	if (!error) return {
		kind: "delivered",
		reason: "The records were written to stdout."
	};
	if (!/EPIPE|ECONNRESET|EBADF|ERR_STREAM_DESTROYED/.test(codeOf(error) ?? "")) return {
		kind: "retry",
		reason: `Cannot write to stdout: ${causeOf(error)}.`
	};
	return {
		kind: "retry",
		suspect: "gone",
		reason: "Cannot write to stdout: the program that read it has closed it."
	};
}
function stdoutTransport(stream = process.stdout) {
	stream.on("error", () => {});
	const transcoder = new Transcoder(flatJson);
	return {
		target: "stdout",
		ordered: true,
		maxBytes: MAX_REQUEST_BYTES,
		async send(signal, request) {
			const text = new JsonText();
			try {
				if (signal === "logs") transcoder.write(request, text);
				else text.add(decodeSpans(request).map(flatSpans).join(""));
			} catch (error) {
				return {
					kind: "refused",
					reason: `The request could not be read: ${messageOf(error)}.`
				};
			}
			return new Promise((resolve) => stream.write(text.bytes, (error) => setImmediate(resolve, error))).then(outcomeOf, outcomeOf).finally(() => text.release());
		},
		close() {}
	};
}
export { JsonText, Transcoder, stdout_exports };
