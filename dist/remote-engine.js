import { __exportAll } from "./rolldown-runtime.js";
const { Readable } = globalThis.process.getBuiltinModule("node:stream");
import { require_dist } from "./vendor/clickhouse.js";
import { UsageError, messageOf } from "./common.js";
// src/serve/store/engine/engine.ts
var EngineMissingError = class extends UsageError {};
const INSERT_SETTINGS = {
	async_insert: 0,
	input_format_parallel_parsing: 0,
	optimize_on_insert: 0
};
function clickHouseCodeOf(error) {
	const { clickhouseCode, code } = error;
	return Number(clickhouseCode ?? code);
}
// src/serve/store/engine/remote-engine.ts
var remote_engine_exports = __exportAll({ openRemoteEngine: () => openRemoteEngine });
var import_dist = require_dist();
const GRACE_MS = 3e4;
const MAX_TIMER_MS = 2 ** 31 - 1;
const OLDEST_CLICKHOUSE = "24.8";
function isTooOld(version) {
	const [[year = 0, month = 0], [oldestYear, oldestMonth]] = [version, OLDEST_CLICKHOUSE].map((text) => text.split(".").map(Number));
	return year < oldestYear || year === oldestYear && month < oldestMonth;
}
async function openRemoteEngine(address, queryTimeoutMs) {
	const url = URL.parse(address);
	if (!url || !["http:", "https:"].includes(url.protocol)) throw new UsageError("--clickhouse must be the URL of ClickHouse's HTTP port, such as http://user:password@host:8123/database.");
	const unusable = (error) => new UsageError(`Cannot use ClickHouse at ${url.origin}${url.pathname}: ${messageOf(error)}`);
	let client;
	try {
		client = (0, import_dist.createClient)({
			url,
			application: "runnertap",
			request_timeout: Math.min(queryTimeoutMs + GRACE_MS, MAX_TIMER_MS),
			log: { level: import_dist.ClickHouseLogLevel.OFF }
		});
	} catch (error) {
		throw unusable(error);
	}
	const engine = {
		async select(...[query, query_params, abort_signal]) {
			return (await client.query({
				query,
				query_params,
				abort_signal,
				format: "JSONEachRow",
				clickhouse_settings: {
					wait_end_of_query: 1,
					enable_named_columns_in_function_tuple: 0
				}
			})).json();
		},
		async execute(query) {
			await client.command({
				query,
				clickhouse_settings: { wait_end_of_query: 1 }
			});
		},
		async insert(table, rows) {
			const { stream } = await client.exec({
				query: `INSERT INTO ${table} FORMAT JSONCompactEachRow`,
				values: Readable.from([rows], { objectMode: false }),
				clickhouse_settings: {
					...INSERT_SETTINGS,
					wait_end_of_query: 1
				}
			});
			await stream.toArray();
		},
		close: () => client.close()
	};
	try {
		const version = (await (await client.query({
			query: "SELECT version() AS version",
			format: "JSONEachRow"
		})).json())[0]?.version;
		if (version === void 0) throw new Error("it does not answer as ClickHouse does.");
		if (isTooOld(version)) throw new Error(`it is version ${version}, and runnertap needs ${OLDEST_CLICKHOUSE} or later.`);
	} catch (error) {
		await engine.close();
		throw unusable(error);
	}
	return engine;
}
export { EngineMissingError, INSERT_SETTINGS, clickHouseCodeOf, remote_engine_exports };
