import { VERSION } from "./common.js";
import { SCOPE_NAME, SPAN_KINDS, SPAN_STATUSES, decodeLogs, decodeSpans, isInteger, severityText } from "./ship.js";
import { JsonText, Transcoder } from "./stdout.js";
import { JsonLogsSerializer, LoggerProvider, OTLPLogExporter, resourceFromAttributes } from "./vendor/opentelemetry.js";
// src/export/transport/json/sdk-logs.ts
const NANOSECONDS = 1000000000n;
const WHOLE_DURATION = ".duration\",\"value\":{\"intValue\":";
const OPEN_REQUEST = "{\"resourceLogs\":[";
const OPEN_RECORDS = "\"logRecords\":[";
function emitAll({ resource, records }) {
	const emitted = [];
	let current;
	const logger = new LoggerProvider({
		resource: resourceFromAttributes(resource),
		logRecordLimits: {
			attributeCountLimit: 1e400,
			attributeValueLengthLimit: 1e400
		},
		processors: [{
			onEmit(record) {
				const { traceId, spanId } = current;
				if (traceId ?? spanId) record.spanContext = {
					traceId,
					spanId,
					traceFlags: 0
				};
				emitted.push(record);
			},
			forceFlush: async () => {},
			shutdown: async () => {}
		}]
	}).getLogger(SCOPE_NAME, VERSION);
	for (current of records) {
		const { time, severity, body, attributes, eventName } = current;
		logger.emit({
			timestamp: [Number(time / NANOSECONDS), Number(time % NANOSECONDS)],
			observedTimestamp: [0, 0],
			severityNumber: severity,
			severityText: severityText(severity),
			body,
			attributes,
			eventName
		});
	}
	return emitted;
}
function withDoubleDurations({ buffer, byteOffset, length }) {
	return Buffer.from(buffer, byteOffset, length).toString().replaceAll(WHOLE_DURATION, WHOLE_DURATION.replace("int", "double"));
}
function serialize(group) {
	const json = withDoubleDurations(JsonLogsSerializer.serializeRequest(emitAll(group)));
	const start = json.indexOf(OPEN_RECORDS) + 14;
	return {
		opening: json.slice(17, start),
		records: json.slice(start, -6)
	};
}
const otlpJson = {
	openGroup: (resource) => serialize({
		resource,
		records: [{
			time: 0n,
			severity: 0,
			body: "",
			attributes: {}
		}]
	}).opening,
	closeGroup: "]}]}",
	openRequest: OPEN_REQUEST,
	closeRequest: "]}",
	separator: ",",
	records: (_, records) => `${serialize({
		resource: {},
		records
	}).records},`,
	second: String
};
var SdkLogs = class {
	exporter = new OTLPLogExporter({ concurrencyLimit: 1e400 });
	posted;
	constructor(post) {
		const delegate = this.exporter._delegate;
		if (!delegate?._transport) throw new Error("This version of the SDK's exporter has no transport to replace.");
		delegate._transport = { send: async (json) => {
			this.posted = post(Buffer.from(withDoubleDurations(json)));
			return { status: (await this.posted).kind === "delivered" ? "success" : "failure" };
		} };
	}
	send(groups) {
		this.exporter.export(groups.flatMap(emitAll), () => {});
		const { posted } = this;
		this.posted = void 0;
		if (!posted) throw new Error("the SDK's exporter made no request");
		return posted;
	}
};
// src/export/transport/json/sender.ts
const MAX_REQUEST_BYTES = 999999;
const MAX_PROTOBUF_BYTES = 25e4;
const TRANSCODED_FROM_BYTES = 4096;
function pairsOf(attributes) {
	return Object.entries(attributes).map(([key, value]) => {
		if (typeof value === "string") return {
			key,
			value: { stringValue: value }
		};
		if (typeof value === "boolean") return {
			key,
			value: { boolValue: value }
		};
		return {
			key,
			value: isInteger(key, value) ? { intValue: String(value) } : { doubleValue: value }
		};
	});
}
function spansAsJson(groups) {
	const resourceSpans = groups.map((group) => {
		const spans = group.spans.map(({ kind, start, end, status, attributes, ...nameAndIds }) => ({
			...nameAndIds,
			kind: SPAN_KINDS.indexOf(kind),
			startTimeUnixNano: String(start),
			endTimeUnixNano: String(end),
			attributes: pairsOf(attributes),
			status: { code: SPAN_STATUSES.indexOf(status) }
		}));
		return {
			resource: { attributes: pairsOf(group.resource) },
			scopeSpans: [{
				scope: {
					name: SCOPE_NAME,
					version: VERSION
				},
				spans
			}]
		};
	});
	return Buffer.from(JSON.stringify({ resourceSpans }));
}
function jsonSender(http, signal) {
	const post = async (json) => json.length > MAX_REQUEST_BYTES ? {
		kind: "too-large",
		reason: "The request would be 1,000,000 bytes or more as JSON."
	} : http.send(json);
	const close = () => http.close();
	if (signal === "traces") return {
		send: (request) => post(spansAsJson(decodeSpans(request))),
		close
	};
	const sdk = new SdkLogs(post);
	const transcoder = new Transcoder(otlpJson);
	async function send(request) {
		if (request.length < TRANSCODED_FROM_BYTES) return sdk.send(decodeLogs(request));
		const text = new JsonText();
		transcoder.write(request, text);
		return post(text.bytes).finally(() => text.release());
	}
	return {
		maxBytes: MAX_PROTOBUF_BYTES,
		send,
		close
	};
}
export { jsonSender };
