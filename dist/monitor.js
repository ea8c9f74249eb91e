import { __exportAll } from "./rolldown-runtime.js";
const { createServer } = globalThis.process.getBuiltinModule("node:http");
import { UsageError, VERSION, causeOf, codeOf } from "./common.js";
// src/common/metrics-text.ts
const METRICS_CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";
const escaped = (text) => text.replaceAll("\\", "\\\\").replaceAll("\n", "\\n");
const quoted = (text) => `"${escaped(text).replaceAll("\"", "\\\"")}"`;
const numeral = (value) => String(value).replace(/^Infinity/, "+Inf").replace("-Infinity", "-Inf");
function metricFamily(name, type, help, samples) {
	const metric = `runnertap_${name}`;
	const rows = (typeof samples === "number" ? [[{}, samples]] : samples).map(([labels, value]) => {
		const pairs = Object.entries(labels).map(([key, text]) => `${key}=${quoted(text)}`);
		return `${metric}${pairs.length ? `{${pairs.join()}}` : ""} ${numeral(value)}\n`;
	});
	return `# HELP ${metric} ${escaped(help)}\n# TYPE ${metric} ${type}\n${rows.join("")}`;
}
// src/ship/monitor/metrics.ts
const JOB_RESULTS = [
	"success",
	"failure",
	"cancellation",
	"error"
];
function metricsOf({ counters, outputs, fleet, settings }) {
	const stats = [...outputs.stats()];
	const byOutput = (valueOf) => stats.map(([output, own]) => [{ output }, valueOf(own)]);
	const dropped = [
		...stats.flatMap(([output, own]) => Object.entries(own.dropped).map(([reason, count]) => [{
			reason,
			output
		}, count])),
		...Object.entries(counters.dropped).flatMap(([reason, rules]) => [...rules].map(([rule, count]) => [{
			reason,
			rule
		}, count])),
		[{ reason: "pages_gone" }, counters.incompleteJobs]
	];
	const results = new Set([...JOB_RESULTS, ...counters.jobsByResult.keys()]);
	return [
		metricFamily("lines_read_total", "counter", "Lines of job output that were read.", counters.lines),
		metricFamily("records_delivered_total", "counter", "Records that an output acknowledged.", byOutput(({ delivered }) => delivered)),
		metricFamily("lines_dropped_total", "counter", "Lines that were not delivered. A gap of unknown size counts as one.", dropped),
		metricFamily("lag_seconds", "gauge", "Age of the oldest undelivered request.", byOutput(({ lagSeconds }) => lagSeconds)),
		metricFamily("spool_bytes", "gauge", "Size of the spool.", outputs.spool.bytes),
		metricFamily("spool_limit_bytes", "gauge", "Size at which the spool drops lines.", settings.spoolLimitBytes),
		metricFamily("retries_total", "counter", "Requests that were tried again.", byOutput(({ retries }) => retries)),
		metricFamily("jobs_total", "counter", "Jobs that ended.", [...results].map((result) => [{ result }, counters.jobsByResult.get(result) ?? 0])),
		metricFamily("missed_pages_total", "counter", "Step pages that were gone, and were looked for in the job's page.", counters.missedPages),
		metricFamily("folders", "gauge", "Runner folders that are being followed.", fleet.folders.length),
		metricFamily("build_info", "gauge", "The version that is running.", [[{ version: VERSION }, 1]])
	].join("");
}
// src/ship/monitor/health-server.ts
var health_server_exports = __exportAll({
	parseAddress: () => parseAddress,
	serveHealth: () => serveHealth
});
function parseAddress(text) {
	const [, bracketed, host, port] = /^(?:(?:\[([^\]]+)\]|([^:/]*)):)?(\d{1,5})$/.exec(text) ?? [];
	if (port === void 0 || Number(port) > 65535) throw new UsageError(`--listen is "${text}", which is not an address. Write one like :9464 or 127.0.0.1:9464.`);
	return {
		host: (bracketed ?? host ?? "127.0.0.1") || void 0,
		port: Number(port)
	};
}
function answer(path, shipper, isStandingBy) {
	if (path === "/healthz") return [200, "ok\n"];
	if (path !== "/readyz" && path !== "/metrics") return [404, "The routes are /healthz, /readyz and /metrics.\n"];
	if (!shipper) return path === "/readyz" && isStandingBy ? [200, "standing by\n"] : [503, "starting\n"];
	if (path === "/metrics") return [200, metricsOf(shipper)];
	return shipper.isStopping ? [503, "stopping\n"] : [200, "ok\n"];
}
function serveHealth({ host, port }, shipper, isStandingBy = () => false) {
	const server = createServer((request, response) => {
		const [status, body] = answer(request.url?.split("?")[0], shipper(), isStandingBy());
		response.writeHead(status, { "content-type": METRICS_CONTENT_TYPE }).end(body);
	});
	server.maxConnections = 32;
	return new Promise((resolve, reject) => {
		server.on("error", (error) => {
			const cause = codeOf(error) === "EADDRINUSE" ? "the port is in use" : causeOf(error);
			reject(new UsageError(`Cannot listen on ${host ?? ""}:${port}: ${cause}.`));
		});
		server.listen({
			host,
			port
		}, () => {
			const bound = server.address();
			resolve({
				url: `http://${bound.address.includes(":") ? `[${bound.address}]` : bound.address}:${bound.port}`,
				close: () => server.close().closeAllConnections()
			});
		});
	});
}
export { METRICS_CONTENT_TYPE, health_server_exports, metricFamily };
