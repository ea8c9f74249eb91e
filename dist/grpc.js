const { connect, constants } = globalThis.process.getBuiltinModule("node:http2");
import { KIB, MIB, VERSION, discard, gzip } from "./common.js";
import { Connector } from "./tls-and-proxy.js";
import { CHECK_CREDENTIALS, CHECK_LOG, CHECK_PERMISSION, Reader, faultOutcome, httpOutcome, percentDecoded, quoted, successOutcome, systemError, targetOf } from "./ship.js";
// src/export/transport/grpc/outcome.ts
const CHECK_SERVICE = "Check that this is an OTLP/gRPC port, and that the back end takes this signal and compression.";
const UNKNOWN = 2;
const BUSY = "It is unavailable or overloaded.";
const STATUSES = [
	["OK"],
	["CANCELLED", BUSY],
	[
		"UNKNOWN",
		CHECK_LOG,
		"server"
	],
	["INVALID_ARGUMENT"],
	["DEADLINE_EXCEEDED", BUSY],
	[
		"NOT_FOUND",
		CHECK_SERVICE,
		"route"
	],
	["ALREADY_EXISTS"],
	[
		"PERMISSION_DENIED",
		CHECK_PERMISSION,
		"content"
	],
	["RESOURCE_EXHAUSTED", "It is limiting our rate."],
	[
		"FAILED_PRECONDITION",
		CHECK_LOG,
		"content"
	],
	["ABORTED", BUSY],
	["OUT_OF_RANGE", BUSY],
	[
		"UNIMPLEMENTED",
		CHECK_SERVICE,
		"route"
	],
	[
		"INTERNAL",
		CHECK_LOG,
		"server"
	],
	["UNAVAILABLE", BUSY],
	["DATA_LOSS", BUSY],
	["UNAUTHENTICATED", CHECK_CREDENTIALS]
];
function retryDelayMs(details) {
	try {
		for (const status = new Reader(Buffer.from(details, "base64")); status.find(3);) {
			const any = status.message();
			if (!any.find(1) || !any.text().endsWith("google.rpc.RetryInfo")) continue;
			const info = any.find(2) ? any.message() : void 0;
			const duration = info?.find(1) ? info.message() : void 0;
			let delay = 0;
			while (duration?.next()) delay += duration.integer() * (duration.field === 1 ? 1e3 : 1e-6);
			return delay;
		}
	} catch {}
}
function messageIn(body) {
	if (body[0] !== 1) return body.subarray(5);
	try {
		return process.getBuiltinModule("node:zlib").gunzipSync(body.subarray(5), { maxOutputLength: MIB });
	} catch {
		return Buffer.alloc(0);
	}
}
function grpcOutcome(destination, answer) {
	const { headers, body } = answer;
	const code = headers["grpc-status"];
	if (code === "0") return successOutcome(destination, messageIn(body), false);
	if (code === void 0) {
		const outcome = httpOutcome(destination, answer);
		if (outcome.kind === "refused") return {
			...outcome,
			kind: "retry",
			suspect: "content"
		};
		if (answer.status >= 300) return outcome;
		return {
			kind: "retry",
			reason: `${targetOf(destination)} gave no gRPC status. ${CHECK_SERVICE}`
		};
	}
	const [name, advice, suspect] = STATUSES[Number(code)] ?? STATUSES[UNKNOWN];
	const message = percentDecoded(String(headers["grpc-message"] ?? ""));
	const said = `${targetOf(destination)} answered ${name}${quoted(message, destination)}.`;
	const retryAfterMs = retryDelayMs(String(headers["grpc-status-details-bin"] ?? ""));
	if (name === "RESOURCE_EXHAUSTED" && retryAfterMs === void 0 && /large|size|exceeds max/i.test(message)) return {
		kind: "too-large",
		reason: `${said} The request is larger than it takes.`
	};
	if (advice) return {
		kind: "retry",
		reason: `${said} ${advice}`,
		suspect,
		retryAfterMs
	};
	return {
		kind: "refused",
		reason: `${said} ${CHECK_LOG}`
	};
}
// src/export/transport/grpc/sender.ts
const METHODS = {
	logs: "/opentelemetry.proto.collector.logs.v1.LogsService/Export",
	traces: "/opentelemetry.proto.collector.trace.v1.TraceService/Export"
};
const MAX_ANSWER_BYTES = 64 * KIB;
const MAX_TIMEOUT_MS = 99999999;
function frameOf(bytes, compressed) {
	const message = compressed ? gzip(bytes) : bytes;
	const frame = Buffer.concat([Buffer.from([
		Number(compressed),
		0,
		0,
		0,
		0
	]), message]);
	frame.writeUInt32BE(message.length, 1);
	if (compressed) discard(message);
	return frame;
}
var GrpcSender = class {
	destination;
	signal;
	connector;
	session;
	sessions = new Set();
	closed = false;
	constructor(destination, signal) {
		this.destination = destination;
		this.signal = signal;
		this.connector = new Connector(destination);
	}
	async send(bytes) {
		try {
			const frame = frameOf(bytes, this.destination.compression === "gzip");
			return grpcOutcome(this.destination, await this.call(await this.openSession(), frame));
		} catch (error) {
			return faultOutcome(this.destination, error);
		}
	}
	close() {
		this.closed = true;
		for (const session of this.sessions) session.destroy();
		this.connector.close();
	}
	openSession() {
		if (this.closed) throw new Error("the output was closed");
		if (this.session) return this.session;
		const forget = () => {
			if (this.session === opening) this.session = void 0;
		};
		const opening = this.connector.connect("h2", true).then((socket) => {
			const session = connect(this.destination.url, { createConnection: () => socket });
			this.sessions.add(session);
			session.on("error", forget).on("goaway", forget).on("close", forget);
			session.on("close", () => this.sessions.delete(session));
			session.unref();
			return session;
		});
		opening.catch(forget);
		return this.session = opening;
	}
	call(session, frame) {
		const { url, headers: given, compression, timeoutMs } = this.destination;
		const { host = new URL(url).host, ...metadata } = given;
		return new Promise((resolve, reject) => {
			const stream = session.request({
				":method": "POST",
				":path": METHODS[this.signal],
				":authority": host,
				"user-agent": `runnertap/${VERSION}`,
				...metadata,
				"content-type": "application/grpc",
				te: "trailers",
				"grpc-timeout": `${Math.min(Math.ceil(timeoutMs), MAX_TIMEOUT_MS)}m`,
				...compression === "gzip" && { "grpc-encoding": "gzip" }
			});
			const headers = {};
			const chunks = [];
			let size = 0;
			let failure;
			let written = false;
			const timer = setTimeout(() => session.destroy(systemError("ETIMEDOUT")), timeoutMs);
			const take = (more) => void Object.assign(headers, more);
			stream.on("response", take).on("trailers", take);
			stream.on("data", (chunk) => {
				if ((size += chunk.length) <= MAX_ANSWER_BYTES) chunks.push(chunk);
			});
			stream.on("end", () => {
				if (!stream.writableFinished) stream.close(constants.NGHTTP2_CANCEL);
			});
			stream.on("error", (error) => failure = error);
			stream.on("close", () => {
				clearTimeout(timer);
				if (written && headers["grpc-status"] === "0") discard(frame);
				const status = Number(headers[":status"] ?? 200);
				if (status === 200 && !headers["grpc-status"]) reject(failure ?? systemError("ECONNRESET"));
				else resolve({
					status,
					headers,
					body: Buffer.concat(chunks)
				});
			});
			stream.write(frame, (error) => written = !error);
			stream.end();
		});
	}
};
export { GrpcSender };
