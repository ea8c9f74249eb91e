import { __exportAll } from "./rolldown-runtime.js";
import { KIB, MIB, UsageError, VERSION, causeOf, codeOf, decodeText, defineCommand, didYouMean, fitsMask, formatDuration, isWhole, log, messageOf, parseDuration, parseSize, parseSwitch, plural, readTls } from "./common.js";
import { Decoder, Writer as Writer$1, checkDepth, failureAttributes, integerOf, isBare, stepThatFailedJob, textOf } from "./ship.js";
import { LATEST_TIME, LOG_TYPE, MAX, formatTime, nanosecondsOf, parsePeriod, parseWhole } from "./failures.js";
import { normalForm, stableParts } from "./failure-analysis.js";
import { ATTRIBUTES, FIELDS, GAP_EVENT, LEVELS, NUMBER, OUTCOME_FIELDS, QueryError, attributeOfField, compilePredicate, fieldsOf as fieldsOf$1, foldCase, knownSeverity, leavesOf, levelOf, outcomeFieldOf, quoteValue, repositoryPattern, severitiesOf, wholeMatcher } from "./rules.js";
import { fieldsNamedBy, hintsFor, isKnownField, parseSearch, phraseOf, straightenQuotes, tryParse, undecorated } from "./search.js";
import { EngineMissingError, INSERT_SETTINGS, clickHouseCodeOf } from "./remote-engine.js";
import { METRICS_CONTENT_TYPE, metricFamily } from "./monitor.js";
const { createRequire } = globalThis.process.getBuiltinModule("node:module");
const { accessSync, constants, existsSync, mkdirSync, readFileSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } = globalThis.process.getBuiltinModule("node:fs");
const { promisify } = globalThis.process.getBuiltinModule("node:util");
const { isIPv4, isIPv6 } = globalThis.process.getBuiltinModule("node:net");
const { createServer: createServer$1 } = globalThis.process.getBuiltinModule("node:http");
const { once } = globalThis.process.getBuiltinModule("node:events");
const { gunzip } = globalThis.process.getBuiltinModule("node:zlib");
const { X509Certificate, createHash, randomBytes } = globalThis.process.getBuiltinModule("node:crypto");
const { homedir } = globalThis.process.getBuiltinModule("node:os");
const { isAbsolute, join, resolve } = globalThis.process.getBuiltinModule("node:path");
const { setImmediate, setTimeout: setTimeout$1 } = globalThis.process.getBuiltinModule("node:timers/promises");
const { createServer: createServer$2 } = globalThis.process.getBuiltinModule("node:https");
const { pipeline } = globalThis.process.getBuiltinModule("node:stream/promises");
const { mkdir, open, readFile, readdir, rename, rm, statfs } = globalThis.process.getBuiltinModule("node:fs/promises");
// src/cli/serve.ts
var serve_exports = __exportAll({ command: () => command });
const command = defineCommand({
	usage: "[flags]",
	about: "Receives OTLP logs, stores them in ClickHouse, and serves a search API and a web page, all on one port.",
	examples: [
		"runnertap serve",
		"runnertap serve --data ./logs --retention 14d --retention 'acme/release-*=52w'",
		"runnertap serve --clickhouse http://localhost:8123/otel --otel-table otel_logs"
	],
	flags: {
		port: {
			value: "N",
			default: "4318",
			help: "The port. 0 takes any free one."
		},
		host: {
			value: "ADDR",
			default: "127.0.0.1",
			help: "The address to listen on. Any but loopback needs tokens."
		},
		data: {
			value: "DIR",
			help: "The folder of the embedded store. Without it, ~/.local/share/runnertap/store."
		},
		clickhouse: {
			value: "URL",
			help: "Use this ClickHouse instead: http://user:password@host:8123/database."
		},
		"otel-table": {
			value: "NAME",
			help: "Only search this table of the Collector's ClickHouse exporter."
		},
		retention: {
			value: "[REPO=]TIME",
			repeat: true,
			help: "How long lines are kept, for all repositories or for a pattern. May be repeated. Without it, 30d."
		},
		"ingest-token": {
			value: "TOKEN",
			repeat: true,
			help: "A token that may send logs. May be repeated."
		},
		"read-token": {
			value: "TOKEN[:REPO\u2026]",
			repeat: true,
			help: "A token that may search all repositories, or those that match. May be repeated."
		},
		"allow-host": {
			value: "NAME",
			repeat: true,
			help: "A name to answer to, such as a proxy's. May be repeated."
		},
		"tls-cert": {
			value: "FILE",
			help: "Speak HTTPS, with this PEM certificate chain. A renewed one needs no restart."
		},
		"tls-key": {
			value: "FILE",
			help: "That certificate's key."
		},
		"backup-dir": {
			value: "DIR",
			help: "Back up the embedded store here while it runs, and also on SIGUSR2."
		},
		"backup-every": {
			value: "TIME",
			default: "1d",
			help: "The time between backups."
		},
		"backup-keep": {
			value: "N",
			default: "3",
			help: "How many backups are kept."
		},
		restore: {
			value: "DIR",
			help: "First make the embedded store, which must not exist yet, from this backup."
		},
		"query-timeout": {
			value: "TIME",
			default: "30s",
			help: "The time that one query may take."
		},
		"query-memory": {
			value: "SIZE",
			default: "2GiB",
			help: "The memory that one query may take."
		}
	},
	async run(flags) {
		const { clickhouse, data, retention } = flags;
		const otelTable = flags["otel-table"];
		if (data && clickhouse) throw new UsageError("Give --data or --clickhouse, not both.");
		if (otelTable && !clickhouse) throw new UsageError("--otel-table needs --clickhouse URL.");
		if (otelTable && retention.length > 0) throw new UsageError("--retention does not apply to --otel-table. Set ttl on the Collector's exporter.");
		if (flags.port.startsWith("tcp://")) throw new UsageError("Kubernetes has set RUNNERTAP_PORT for a Service named runnertap. Give --port, which overrides it.");
		const limits = {
			timeoutMs: parseDuration(flags["query-timeout"], "--query-timeout"),
			memoryBytes: parseSize(flags["query-memory"], "--query-memory")
		};
		if (limits.timeoutMs < 1) throw new UsageError("--query-timeout must be at least 1ms.");
		if (limits.memoryBytes < 1048576) throw new UsageError("--query-memory must be at least 1MiB.");
		const [certFile, keyFile, backupDir] = [
			flags["tls-cert"],
			flags["tls-key"],
			flags["backup-dir"]
		];
		if (!certFile !== !keyFile) throw new UsageError("Give both --tls-cert and --tls-key, or neither.");
		if (clickhouse && (backupDir || flags.restore)) throw new UsageError("--backup-dir and --restore are for the embedded store. With --clickhouse, use that server's BACKUP.");
		const everyMs = parseDuration(flags["backup-every"], "--backup-every");
		if (everyMs < 1e3 || !/[a-z]/i.test(flags["backup-every"])) throw new UsageError("--backup-every needs a unit, as in 6h or 1d, and must be at least 1s.");
		const keep = parseWhole(flags["backup-keep"], "--backup-keep", 1, 1e4);
		const { startServer } = await Promise.resolve().then(() => server_exports);
		const server = await startServer({
			host: flags.host,
			port: parseWhole(flags.port, "--port", 0, 65535),
			dataDir: data,
			clickhouse,
			otelTable,
			retention,
			limits,
			tls: certFile && keyFile ? {
				certFile,
				keyFile
			} : void 0,
			backups: backupDir ? {
				folder: backupDir,
				everyMs,
				keep
			} : void 0,
			restore: flags.restore,
			ingestTokens: flags["ingest-token"],
			readTokens: flags["read-token"],
			allowedHosts: flags["allow-host"]
		});
		const stopped = new Promise((resolve) => process.once("SIGINT", resolve).once("SIGTERM", resolve));
		process.on("SIGUSR2", () => void (server.backUp() ?? log.warn("A backup needs --backup-dir.")));
		if (!otelTable) log.info(server.retention);
		console.log(`Search at ${server.url}`);
		if (!otelTable) log.info(`To send logs here, set OTEL_EXPORTER_OTLP_ENDPOINT=${server.url}`);
		await stopped;
		await server.close();
		return 0;
	}
});
// src/common/http-error.ts
var HttpError = class extends Error {
	status;
	constructor(status, message) {
		super(message);
		this.status = status;
	}
};
// src/serve/api/access.ts
const MIN_TOKEN_LENGTH = 16;
function isLoopback(name) {
	return [
		"localhost",
		"::1",
		"[::1]"
	].includes(name.toLowerCase()) || isIPv4(name) && name.startsWith("127.");
}
function digestOf(token) {
	return createHash("sha256").update(token).digest("base64");
}
var Access = class {
	#grants = new Map();
	#allowedHosts;
	#onLoopback;
	constructor({ host, ingestTokens = [], readTokens = [], allowedHosts = [], otelTable }) {
		this.#onLoopback = isLoopback(host);
		this.#allowedHosts = allowedHosts.map((name) => {
			const hostname = URL.parse(name.includes("://") ? name : `http://${name}`)?.hostname;
			if (!hostname || hostname.includes("*")) throw new UsageError(`--allow-host is "${name}". Write a name like logs.example.com.`);
			return hostname;
		});
		for (const token of ingestTokens) this.#add(token, "--ingest-token", { may: "ingest" });
		for (const setting of readTokens) {
			const [token, ...repositories] = setting.split(":");
			const terms = repositories.map((text) => ({
				kind: "match",
				attribute: FIELDS.repo,
				pattern: repositoryPattern(text, "--read-token")
			}));
			this.#add(token, "--read-token", {
				may: "read",
				scope: terms.length > 0 ? {
					kind: "or",
					terms
				} : void 0
			});
		}
		const missing = [...ingestTokens.length === 0 && otelTable === void 0 ? ["--ingest-token"] : [], ...readTokens.length === 0 ? ["--read-token"] : []];
		if (missing.length > 0 && (!this.#onLoopback || this.#grants.size > 0)) {
			const cause = this.#onLoopback ? "With one token set, every request needs one" : `Others can reach ${host}`;
			throw new UsageError(`${cause}, so serve needs ${missing.join(" and ")}. Make a token with: openssl rand -hex 24`);
		}
	}
	#add(token, flag, grant) {
		if (token.length < MIN_TOKEN_LENGTH || !/^[\w.~+/=-]+$/.test(token)) throw new UsageError(`${flag} must have at least ${MIN_TOKEN_LENGTH} characters, of letters, digits and -._~+/= only.`);
		if (this.#grants.has(digestOf(token))) throw new UsageError(`${flag} repeats a token. Give each use its own.`);
		this.#grants.set(digestOf(token), grant);
	}
	checkOrigin({ headers }) {
		const host = URL.parse(`http://${headers.host ?? ""}`);
		const anyName = !this.#onLoopback && this.#allowedHosts.length === 0;
		if (!host || !(anyName || isLoopback(host.hostname) || this.#allowedHosts.includes(host.hostname))) throw new HttpError(403, "This server does not answer to that Host. Name it with --allow-host.");
		if (headers.origin === void 0) return;
		const origin = URL.parse(headers.origin);
		if (!origin || !(origin.host === host.host || this.#allowedHosts.includes(origin.hostname))) throw new HttpError(403, "Requests from another Origin are refused.");
	}
	authorize({ headers }, to) {
		if (this.#grants.size === 0) return void 0;
		const token = /^Bearer +(\S+)$/i.exec(headers.authorization ?? "")?.[1];
		const wanted = to === "read" ? "a read token" : "an ingest token";
		if (token === void 0) throw new HttpError(401, `This server needs ${wanted}, as Authorization: Bearer TOKEN.`);
		const grant = this.#grants.get(digestOf(token));
		if (!grant) throw new HttpError(401, "This server does not know that token.");
		if (grant.may !== to) throw new HttpError(403, `That token may only ${grant.may}. This needs ${wanted}.`);
		return grant.may === "read" ? grant.scope : void 0;
	}
};
// src/serve/store/tables/schema.ts
const LINES = "runnertap_lines";
const RESOURCES = "runnertap_resources";
const INBOX = "runnertap_inbox";
const JOBS = "runnertap_jobs";
const JOBS_PROGRESS = "runnertap_jobs_progress";
const VERSIONS = "runnertap_schema";
const DAY_NS = 86400000000000n;
const HOUR = "intDiv(time_ns, 3600000000000)";
const JOB_IDS = "[labels['cicd.pipeline.run.id'], labels['cicd.pipeline.task.run.id']]";
function folded(text) {
	return `replaceAll(lowerUTF8(${text}), '\u03C2', '\u03C3')`;
}
const DURABLE_AND_EXPIRING = `
  PARTITION BY toDate(expires) TTL expires
  SETTINGS ttl_only_drop_parts = 1, fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1,
    merge_selector_base = 20, cleanup_delay_period = 5, max_cleanup_delay_period = 30`;
const MIGRATIONS = [(replicated) => [
	`CREATE TABLE IF NOT EXISTS ${RESOURCES} (
      id UInt64,
      day UInt32,
      labels Map(LowCardinality(String), String) CODEC(ZSTD(1)),
      expires DateTime('UTC')
    ) ENGINE = ${replicated}ReplacingMergeTree ORDER BY (day, id) ${DURABLE_AND_EXPIRING}, index_granularity = 256`,
	`CREATE TABLE IF NOT EXISTS ${LINES} (
      time_ns Int64 CODEC(Delta, ZSTD(1)),
      uid_stem LowCardinality(String) CODEC(ZSTD(1)),
      uid_number UInt32 CODEC(Delta, ZSTD(1)),
      line UInt32 CODEC(Delta, ZSTD(1)),
      severity UInt8 CODEC(ZSTD(1)),
      body String CODEC(ZSTD(1)),
      attributes Map(LowCardinality(String), String) CODEC(ZSTD(1)),
      resource_id UInt64 CODEC(ZSTD(1)),
      job LowCardinality(String) CODEC(ZSTD(1)),
      step_id LowCardinality(String) CODEC(ZSTD(1)),
      step_name LowCardinality(String) CODEC(ZSTD(1)),
      step_number LowCardinality(String) CODEC(ZSTD(1)),
      event LowCardinality(String) CODEC(ZSTD(1)),
      trace_id LowCardinality(String) CODEC(ZSTD(1)),
      span_id LowCardinality(String) CODEC(ZSTD(1)),
      arrived_us Int64 CODEC(ZSTD(1)),
      expires DateTime('UTC') CODEC(ZSTD(1)),
      INDEX body_ngrams ${folded("body")} TYPE ngrambf_v1(5, 65536, 1, 0) GRANULARITY 1,
      INDEX by_uid uid_stem TYPE bloom_filter(0.001) GRANULARITY 1,
      INDEX by_job job TYPE bloom_filter(0.001) GRANULARITY 1,
      INDEX by_resource resource_id TYPE bloom_filter(0.001) GRANULARITY 1,
      INDEX by_arrival arrived_us TYPE minmax GRANULARITY 1
    ) ENGINE = ${replicated}ReplacingMergeTree ORDER BY (${HOUR}, job, uid_stem, uid_number) ${DURABLE_AND_EXPIRING}`,
	`CREATE TABLE IF NOT EXISTS ${INBOX} (
      arrived_us Int64, uid_stem String, resource_id UInt64, job String, expires UInt32,
      step_id String, step_name String, step_number String, event String, trace_id String, span_id String,
      run Array(Tuple(Int64, UInt32, UInt32, UInt8, String, Map(String, String)))
    ) ENGINE = Null`,
	`CREATE MATERIALIZED VIEW IF NOT EXISTS ${INBOX}_to_lines TO ${LINES} AS
    SELECT one.1 AS time_ns, one.2 AS uid_number, one.3 AS line, one.4 AS severity, one.5 AS body, one.6 AS attributes,
      arrived_us, uid_stem, resource_id, job, expires, step_id, step_name, step_number, event, trace_id, span_id
    FROM ${INBOX} ARRAY JOIN run AS one`
], (replicated) => [
	`ALTER TABLE ${RESOURCES} ADD INDEX IF NOT EXISTS by_ids ${JOB_IDS} TYPE bloom_filter(0.0001) GRANULARITY 1`,
	`ALTER TABLE ${RESOURCES} MATERIALIZE INDEX by_ids`,
	`CREATE TABLE IF NOT EXISTS ${JOBS} (
      key String, start_ns Int64, end_ns Int64, result LowCardinality(String), duration Nullable(Float64),
      lines UInt64, errors UInt64, gaps UInt64,
      fingerprint String, kind LowCardinality(String), summary String, excerpt String CODEC(ZSTD(1)),
      failure_line UInt32, failure_step String, failure_step_name String,
      labels Map(LowCardinality(String), String) CODEC(ZSTD(1)),
      expiry DateTime('UTC'),
      repo LowCardinality(String) MATERIALIZED labels['github.repository'],
      workflow LowCardinality(String) MATERIALIZED labels['cicd.pipeline.name'],
      job_name LowCardinality(String) MATERIALIZED labels['cicd.pipeline.task.name'],
      job_id String MATERIALIZED labels['cicd.pipeline.task.run.id'],
      branch String MATERIALIZED labels['vcs.ref.head.name'],
      sha String MATERIALIZED labels['vcs.ref.head.revision'],
      run_id String MATERIALIZED labels['cicd.pipeline.run.id'],
      attempt LowCardinality(String) MATERIALIZED labels['github.run.attempt'],
      trigger LowCardinality(String) MATERIALIZED labels['github.event.name'],
      runner String MATERIALIZED labels['cicd.worker.name'],
      node String MATERIALIZED labels['k8s.node.name'],
      default_branch LowCardinality(String) MATERIALIZED labels['github.repository.default_branch'],
      queue_text String MATERIALIZED labels['github.job.queue.duration'],
      matrix String MATERIALIZED toString(mapSort(mapFilter((name, text) -> startsWith(name, 'github.matrix.'), CAST(labels, 'Map(String, String)'))))
    ) ENGINE = ${replicated}ReplacingMergeTree ORDER BY key TTL expiry
    SETTINGS fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, index_granularity = 1024`,
	`CREATE TABLE IF NOT EXISTS ${JOBS_PROGRESS} (id UInt8, first_us Int64, last_us Int64)
    ENGINE = ${replicated}ReplacingMergeTree ORDER BY id
    SETTINGS fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1`
]];
async function migrate(engine, migrations = MIGRATIONS) {
	const [database] = await engine.select("SELECT engine FROM system.databases WHERE name = currentDatabase()");
	const replicated = database?.engine === "Replicated" ? "Replicated" : "";
	await engine.execute(`CREATE TABLE IF NOT EXISTS ${VERSIONS} (version UInt32) ENGINE = ${replicated}MergeTree ORDER BY version`);
	const [stored] = await engine.select(`SELECT max(version) AS newest FROM ${VERSIONS}`);
	const current = stored?.newest ?? 0;
	if (current > migrations.length) throw new UsageError(`The store has schema version ${current}, and this runnertap knows only up to ${migrations.length}. Upgrade runnertap.`);
	const [tuning] = await engine.select("SELECT 1 FROM system.merge_tree_settings WHERE name = 'merge_selector_base'");
	const supported = (sql) => tuning ? sql : sql.replace("merge_selector_base = 20, ", "");
	for (let version = current + 1; version <= migrations.length; version++) {
		for (const statement of migrations[version - 1](replicated)) await engine.execute(supported(statement));
		await engine.insert(VERSIONS, Buffer.from(`[${version}]\n`));
	}
}
// src/serve/store/engine/chdb.ts
function userFolder() {
	const base = process.env.XDG_DATA_HOME;
	try {
		return join(base && isAbsolute(base) ? base : join(homedir(), ".local", "share"), "runnertap");
	} catch {
		throw new UsageError("This user has no home folder. Set HOME or XDG_DATA_HOME.");
	}
}
function shellWord(text) {
	return /^[\w./@-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
const CAUGHT_SIGNALS = [
	"SIGABRT",
	"SIGBUS",
	"SIGFPE",
	"SIGILL",
	"SIGSEGV",
	"SIGSYS",
	"SIGTRAP",
	"SIGTSTP"
];
function openSession(path, backupsUnder) {
	const connectionArgs = backupsUnder === void 0 ? void 0 : [`--backups.allowed_path=${backupsUnder}`];
	const session = new (loadChdb()).Session(path, { connectionArgs });
	const listener = () => {};
	for (const signal of CAUGHT_SIGNALS) process.on(signal, listener).off(signal, listener);
	return session;
}
function loadChdb() {
	let failure;
	const loadFrom = (from) => {
		try {
			return createRequire(from)("chdb");
		} catch (error) {
			if (codeOf(error) !== "MODULE_NOT_FOUND") failure ??= error;
			return;
		}
	};
	const chdb = loadFrom(import.meta.url) ?? loadFrom(join(userFolder(), "engine", "index.js"));
	if (chdb) return chdb;
	const install = `npm install --prefix ${shellWord(join(userFolder(), "engine"))} chdb@3.4`;
	throw new EngineMissingError(failure === void 0 ? `The embedded store needs the package chdb (about 550 MB), unless you give --clickhouse URL. Install it with: ${install}` : `The package chdb cannot be loaded here (${messageOf(failure).split("\n")[0]}). It runs on macOS, and on Linux with glibc. Give --clickhouse URL, or install it afresh with: ${install}`);
}
// src/serve/store/engine/backup.ts
const PARTS = Object.entries({
	rest: `DATABASE runnertap EXCEPT TABLES ${JOBS}, ${LINES}, ${RESOURCES}`,
	jobs: `TABLE runnertap.${JOBS}`,
	lines: `TABLE runnertap.${LINES}`,
	resources: `TABLE runnertap.${RESOURCES}`
});
const fileOf = (folder, part) => `File('${resolve(folder, part).replace(/[\\']/g, "\\$&")}')`;
async function writeBackup(session, folder) {
	for (const [part, tables] of PARTS) await session.queryAsync(`BACKUP ${tables} TO ${fileOf(folder, part)}`);
}
async function restoreBackup(backup, dataDir) {
	const [source, store] = [resolve(backup), resolve(dataDir, "clickhouse")];
	const originOf = (folder) => join(folder, "restored-from");
	if (existsSync(store)) {
		if (existsSync(originOf(store)) && readFileSync(originOf(store), "utf8") === source) return log.info(`The store was restored from ${backup} before, so --restore can be left out.`);
		throw new UsageError(`${dataDir} holds a store, and --restore replaces none. Give a new --data folder, or move ${store} away.`);
	}
	if (!PARTS.every(([part]) => existsSync(join(source, part, ".backup")))) throw new UsageError(`--restore ${backup} is not a whole backup. Give one of the dated folders in --backup-dir.`);
	const staging = `${store}.restoring`;
	try {
		rmSync(staging, {
			recursive: true,
			force: true
		});
		mkdirSync(staging, {
			recursive: true,
			mode: 448
		});
		const session = openSession(staging, source);
		try {
			session.query("CREATE DATABASE runnertap");
			for (const [part] of PARTS.toReversed()) await session.queryAsync(`RESTORE ALL FROM ${fileOf(source, part)}`);
		} finally {
			session.close();
		}
		await syncFolder(staging);
		writeFileSync(originOf(staging), source);
		renameSync(staging, store);
	} catch (error) {
		if (error instanceof UsageError) throw error;
		throw new UsageError(`Cannot restore ${backup} into ${dataDir}: ${messageOf(error)}`);
	}
	log.info(`Restored the store from ${backup}.`);
}
async function syncFolder(folder) {
	const sync = async (path) => {
		const file = await open(path, "r");
		await file.sync().finally(() => file.close());
	};
	for (const entry of await readdir(folder, { withFileTypes: true })) if (entry.isDirectory()) await syncFolder(join(folder, entry.name));
	else if (entry.isFile()) await sync(join(folder, entry.name));
	await sync(folder);
}
// src/serve/operate/backups.ts
const NAME = /^(\d{4}-\d\d-\d\dT\d\d)-(\d\d)-(\d\d\.\d{3}Z)$/;
const UNFINISHED = "unfinished";
const CHECK_EVERY_MS = 6e4;
const RETRY_AFTER_MS = 36e5;
const namesIn = (folder) => readdirSync(folder).filter((name) => NAME.test(name)).sort();
function prepareBackupFolder(folder) {
	try {
		mkdirSync(folder, {
			recursive: true,
			mode: 448
		});
		accessSync(folder, constants.R_OK | constants.W_OK);
	} catch (error) {
		throw new UsageError(`Cannot keep backups in ${folder}: ${causeOf(error)}.`);
	}
}
var Backups = class {
	options;
	write;
	failures = 0;
	newestAt;
	#dueAt;
	#running;
	#timer;
	constructor(options, write) {
		this.options = options;
		this.write = write;
		const { folder, everyMs } = options;
		this.newestAt = Date.parse(namesIn(folder).at(-1)?.replace(NAME, "$1:$2:$3") ?? "") || 0;
		this.#dueAt = performance.now() + Math.min(everyMs, this.newestAt + everyMs - Date.now());
		const check = () => void (performance.now() >= this.#dueAt && this.take());
		this.#timer = setInterval(check, Math.min(everyMs, CHECK_EVERY_MS)).unref();
	}
	take() {
		return this.#running ??= this.#run().finally(() => this.#running = void 0);
	}
	async close() {
		clearInterval(this.#timer);
		await this.#running;
	}
	async #run() {
		const { folder, everyMs, keep } = this.options;
		const remove = (name) => rm(join(folder, name), {
			recursive: true,
			force: true
		});
		const began = new Date();
		const name = began.toISOString().replaceAll(":", "-");
		const staging = join(folder, UNFINISHED);
		this.#dueAt = performance.now() + everyMs;
		try {
			await remove(UNFINISHED);
			await mkdir(staging, { mode: 448 });
			await this.write(staging);
			await syncFolder(staging);
			await rename(staging, join(folder, name));
			this.newestAt = began.getTime();
			const others = namesIn(folder).filter((other) => other !== name);
			for (const old of others.slice(0, Math.max(0, others.length + 1 - keep))) await remove(old);
			log.info(`Backed up the store to ${join(folder, name)}.`);
		} catch (error) {
			this.failures++;
			this.#dueAt = performance.now() + Math.min(everyMs, RETRY_AFTER_MS);
			log.warn(`Cannot back up the store to ${folder}: ${messageOf(error)}`);
			await remove(UNFINISHED).catch(() => {});
		}
	}
};
// src/serve/operate/metrics.ts
const USUAL_STATUSES = [
	200,
	400,
	401,
	403,
	413,
	503
];
var Metrics = class {
	sources;
	records = 0;
	rejectedSpans = 0;
	#kinds = new Map(["ingest", "search"].map((kind) => [kind, {
		seconds: 0,
		statuses: new Map(USUAL_STATUSES.map((status) => [status, 0]))
	}]));
	constructor(sources) {
		this.sources = sources;
	}
	answered(kind, status, ms) {
		const counts = this.#kinds.get(kind);
		counts.seconds += ms / 1e3;
		counts.statuses.set(status, (counts.statuses.get(status) ?? 0) + 1);
	}
	async text() {
		const { readiness, dataDir, backups, certificate } = this.sources;
		const family = (type) => (name, help, samples) => samples === void 0 ? "" : metricFamily(`serve_${name}`, type, help, samples);
		const [counter, gauge] = [family("counter"), family("gauge")];
		const kinds = [...this.#kinds];
		const requests = kinds.flatMap(([kind, { statuses }]) => [...statuses].map(([status, count]) => [{
			kind,
			status: String(status)
		}, count]));
		const seconds = kinds.map(([kind, counts]) => [{ kind }, counts.seconds]);
		const disk = dataDir === void 0 ? void 0 : await statfs(dataDir).catch(() => void 0);
		return [
			gauge("ready", "Whether the store can write.", Number(await readiness.check())),
			counter("requests_total", "Requests that were answered.", requests),
			counter("request_seconds_total", "The time that they took.", seconds),
			counter("records_total", "Records that were acknowledged, copies included.", this.records),
			counter("spans_rejected_total", "Spans, which are not stored.", this.rejectedSpans),
			gauge("disk_free_bytes", "Free space on the embedded store's disk.", disk && disk.bavail * disk.bsize),
			gauge("disk_size_bytes", "The size of that disk.", disk && disk.blocks * disk.bsize),
			gauge("backup_timestamp_seconds", "When the newest backup began, or 0.", backups && backups.newestAt / 1e3),
			gauge("backup_interval_seconds", "The time between backups.", backups && backups.options.everyMs / 1e3),
			counter("backup_failures_total", "Backups that failed.", backups?.failures),
			gauge("certificate_expiry_timestamp_seconds", "When the TLS certificate expires.", certificate && certificate.expiresAt / 1e3),
			gauge("resident_memory_bytes", "Memory in use, with the embedded engine.", process.memoryUsage.rss()),
			gauge("build_info", "Always 1.", [[{ version: VERSION }, 1]])
		].join("");
	}
};
// src/serve/operate/readiness.ts
const FRESH_MS = 2e3;
const PATIENCE_MS = 2e3;
const STALLED_MS = 15e3;
var Readiness = class {
	tryWrite;
	#verdict = {
		isReady: true,
		at: -1e400
	};
	#trial;
	constructor(tryWrite) {
		this.tryWrite = tryWrite;
	}
	succeeded() {
		this.#verdict = {
			isReady: true,
			at: performance.now()
		};
		if (log.forget("store")) log.info("The store works again.");
	}
	failed(error) {
		this.#verdict = {
			isReady: false,
			at: performance.now()
		};
		log.warnOnce("store", `The store failed: ${messageOf(error)}`);
	}
	async check() {
		if (performance.now() - this.#verdict.at < FRESH_MS) return this.#verdict.isReady;
		const trial = this.#trial ??= {
			startedAt: performance.now(),
			ended: this.#runTrial()
		};
		await Promise.race([trial.ended, setTimeout$1(PATIENCE_MS, void 0, { ref: false })]);
		const isStalled = this.#trial === trial && performance.now() - trial.startedAt > STALLED_MS;
		return this.#verdict.isReady && !isStalled;
	}
	async #runTrial() {
		await this.tryWrite().then(() => this.succeeded(), (error) => this.failed(error));
		this.#trial = void 0;
	}
};
// src/serve/operate/tls.ts
var ServerCertificate = class {
	files;
	pem;
	#stamp;
	constructor(files) {
		this.files = files;
		this.#stamp = this.#stampOfFiles();
		this.pem = this.#read();
	}
	get expiresAt() {
		return Date.parse(new X509Certificate(this.pem.cert).validTo);
	}
	renewOn(server) {
		server.prependListener("connection", () => {
			const stamp = this.#stampOfFiles();
			if (stamp === this.#stamp) return;
			this.#stamp = stamp;
			try {
				const pem = this.#read();
				server.setSecureContext(pem);
				this.pem = pem;
				log.info("The TLS certificate was read again.");
			} catch (error) {
				log.warn(`${messageOf(error)} The certificate that was read before stays in use.`);
			}
		});
	}
	#read() {
		const { certFile, keyFile } = this.files;
		return readTls({
			cert: {
				path: certFile,
				what: "--tls-cert"
			},
			key: {
				path: keyFile,
				what: "--tls-key"
			}
		});
	}
	#stampOfFiles() {
		const stampOf = (path) => {
			try {
				const { ino, size, ctimeMs } = statSync(path);
				return `${ino} ${size} ${ctimeMs}`;
			} catch {
				return "unreadable";
			}
		};
		return [this.files.certFile, this.files.keyFile].map(stampOf).join();
	}
};
// src/serve/store/tables/record.ts
var TooLargeError = class extends Error {};
const FAILURE = {
	summary: "github.failure.summary",
	excerpt: "github.failure.excerpt",
	line: "github.failure.line",
	fingerprint: "github.failure.fingerprint",
	kind: "error.type"
};
const PREVIEW_EVENT = "github.step.preview";
const JOB_IDENTITY = [
	FIELDS.repo,
	FIELDS.run,
	FIELDS.attempt,
	FIELDS.job,
	FIELDS.runner
];
const RESOURCE_ATTRIBUTES = new Set([
	...Object.values(FIELDS).filter((name) => name !== FIELDS.step),
	ATTRIBUTES.jobUid,
	ATTRIBUTES.service
]);
const STEP_COLUMNS = new Map([
	[ATTRIBUTES.stepId, "step_id"],
	[FIELDS.step, "step_name"],
	[ATTRIBUTES.stepNumber, "step_number"]
]);
function jobKeyOf(resource) {
	const uid = resource.get(ATTRIBUTES.jobUid);
	if (uid) return uid;
	return resource.get(FIELDS.run) ? JOB_IDENTITY.map((name) => resource.get(name) ?? "").join("|") : "";
}
// src/serve/store/jobs/job-index.ts
const LABEL_COLUMNS = new Map([
	[FIELDS.repo, "repo"],
	[FIELDS.workflow, "workflow"],
	[FIELDS.job, "job_name"],
	[FIELDS.job_id, "job_id"],
	[FIELDS.branch, "branch"],
	[FIELDS.sha, "sha"],
	[FIELDS.run, "run_id"],
	[FIELDS.attempt, "attempt"],
	[FIELDS.trigger, "trigger"],
	[FIELDS.runner, "runner"],
	["k8s.node.name", "node"],
	["github.repository.default_branch", "default_branch"],
	["github.job.queue.duration", "queue_text"]
]);
const OUTCOME_COLUMNS = {
	result: "result",
	failure: "fingerprint",
	kind: "kind"
};
function labelSql(attribute, statement) {
	return LABEL_COLUMNS.get(attribute) ?? `labels[${statement.bind(attribute)}]`;
}
function secondsSql(text) {
	const number = `ifNull(toFloat64OrNull(${text}), -1)`;
	return `nullIf(if(${number} BETWEEN 0 AND 1e9, ${number}, -1), -1)`;
}
const QUEUED = secondsSql("queue_text");
const PASSED = "result = 'success'";
const FAILED = "(result IN ('failure', 'error') OR (result = 'cancellation' AND kind = 'timeout'))";
const UNEXPLAINED = "result IN ('failure', 'error', 'cancellation') AND fingerprint = ''";
const RERUN_KEY = `sipHash64(repo, workflow, job_name, matrix, branch, multiIf(
  sha = '' OR position(sha, '***') > 0, concat('run ', if(run_id = '', key, run_id)),
  trigger = 'pull_request', concat('merge of ', sha),
  trigger IN ('', 'push', 'schedule', 'merge_group'), sha,
  concat('run ', run_id, ' of ', sha)))`;
const MAX_FAILED_STEPS$1 = 100;
const MAX_TEXT_LENGTH$1 = 4096;
function summarySql(table, statement, where, more = []) {
	const { job, time, event, severity, step } = table.columns;
	const own = (attribute) => table.ownAttribute(statement, attribute);
	const ofJob = (attribute) => `leftUTF8(argMaxIf(${own(attribute)}, ${time}, ${own(ATTRIBUTES.jobResult)} != ''), ${MAX_TEXT_LENGTH$1})`;
	const failedStep = `arrayFirst(each -> each.2 = fingerprint, arraySort(${`groupArrayIf(${MAX_FAILED_STEPS$1})(
    (${time}, ${own(FAILURE.fingerprint)}, toString(${step}), toString(${own(FIELDS.step)})),
    ${own(ATTRIBUTES.stepResult)} != '' AND ${own(FAILURE.fingerprint)} != '')`}))`;
	const isLine = `${event} = ''`;
	return `SELECT ${[
		`toString(${job}) AS key`,
		`argMax(${table.resource}, (${own(ATTRIBUTES.jobResult)} != '', ${time})) AS origin`,
		`min(${time}) AS start_ns`,
		`max(${time}) AS end_ns`,
		`${ofJob(ATTRIBUTES.jobResult)} AS result`,
		`${secondsSql(ofJob(ATTRIBUTES.jobDuration))} AS duration`,
		`${table.count(isLine)} AS lines`,
		`${table.count(`${isLine} AND ${severity} >= ${severitiesOf("error").min}`)} AS errors`,
		`${table.count(`${event} = '${GAP_EVENT}'`)} AS gaps`,
		`${ofJob(FAILURE.fingerprint)} AS fingerprint`,
		`${ofJob(FAILURE.kind)} AS kind`,
		`${ofJob(FAILURE.summary)} AS summary`,
		`${ofJob(FAILURE.excerpt)} AS excerpt`,
		`toUInt32OrZero(${ofJob(FAILURE.line)}) AS failure_line`,
		`${failedStep}.3 AS failure_step`,
		`${failedStep}.4 AS failure_step_name`,
		...more
	].join()} FROM ${table.name} WHERE ${where} AND ${job} != '' GROUP BY ${job}`;
}
const SUMMARY_ROW = `key, toString(start_ns) AS first, toString(end_ns) AS last, result, duration, lines, errors, gaps,
  fingerprint, kind, summary, excerpt, failure_line, failure_step, failure_step_name`;
const JOB_ROW = `${SUMMARY_ROW}, labels`;
function numberOf(text = "") {
	return text !== "" && Number.isFinite(Number(text)) ? Number(text) : void 0;
}
function failureIn(row) {
	const { summary, excerpt, kind, fingerprint, failure_step: id, failure_step_name: name } = row;
	if (!fingerprint) return void 0;
	return {
		summary,
		excerpt,
		kind,
		fingerprint,
		step: id ? {
			id,
			name
		} : void 0,
		line: row.failure_line || void 0
	};
}
function jobOf(row, index) {
	return {
		key: row.key,
		start: formatTime(BigInt(row.first)),
		end: formatTime(BigInt(row.last)),
		result: row.result || void 0,
		duration: row.duration ?? void 0,
		queued: numberOf(row.labels["github.job.queue.duration"]),
		lines: row.lines,
		errors: row.errors,
		gaps: row.gaps,
		failure: (row.summary ? void 0 : index.failureOf(row.key)) ?? failureIn(row),
		attributes: row.labels
	};
}
// src/serve/store/read/buckets.ts
const SECONDS = [
	.001,
	.01,
	.05,
	.1,
	.25,
	.5,
	1,
	2,
	5,
	10,
	15,
	30
];
const MINUTES = [
	1,
	2,
	5,
	10,
	15,
	30,
	60,
	120,
	180,
	360,
	720
];
const DAYS = [
	1,
	2,
	7,
	14,
	30,
	90,
	365,
	3650
];
const INTERVALS = [
	...SECONDS,
	...MINUTES.map((count) => count * 60),
	...DAYS.map((count) => count * 86400)
];
const MAX_JOB_BUCKETS = 36;
function bucketsOf({ since, until }, most) {
	const interval = INTERVALS.find((seconds) => nanosecondsOf(seconds * 1e3) * BigInt(most) > until - since);
	const width = nanosecondsOf(interval * 1e3);
	const first = since / width;
	const length = Number(until / width - first) + 1;
	return {
		interval,
		times: Array.from({ length }, (_, index) => formatTime((first + BigInt(index)) * width)),
		indexSql: (time) => `toInt16(least(greatest(intDiv(${time}, ${width}) - ${first}, 0), ${length - 1}))`
	};
}
async function closed({ since, until }, findEnds) {
	if (since > 0n && until < LATEST_TIME) return {
		since,
		until
	};
	const [ends] = await findEnds();
	if (!ends?.first) return void 0;
	const now = nanosecondsOf(Date.now());
	const last = since > 0n && now > BigInt(ends.last) ? now : BigInt(ends.last);
	return {
		since: since || BigInt(ends.first),
		until: until < LATEST_TIME ? until : last
	};
}
async function jobBuckets(reader, { since, until }) {
	const period = await closed({
		since,
		until
	}, async () => {
		const { statement, from } = await reader.beginJobs({
			since,
			until
		});
		return reader.select(`SELECT toString(min(start_ns)) AS first, toString(max(end_ns)) AS last FROM ${from} HAVING count() > 0`, statement.parameters);
	});
	return period ? bucketsOf(period, MAX_JOB_BUCKETS) : {
		interval: 0,
		times: [],
		indexSql: () => "toInt16(0)"
	};
}
// src/serve/store/read/counts.ts
const MAX_BUCKETS = 120;
function levelSql({ columns }) {
	return `intDiv(${columns.severity} - 1, 4)`;
}
function endsOf(reader, { since, until }) {
	const { name, columns, sortedBy } = reader.table;
	const { statement, where } = reader.begin({
		since,
		until
	}, { withPreviews: true });
	const end = (direction) => `(SELECT groupArray(toString(t)) FROM (SELECT ${columns.time} AS t FROM ${name} WHERE ${where} ORDER BY ${sortedBy} ${direction}, t ${direction} LIMIT 1))[1]`;
	return reader.select(`SELECT ${end("ASC")} AS first, ${end("DESC")} AS last`, statement.parameters);
}
async function histogram(reader, selection) {
	const period = await closed(selection, () => endsOf(reader, selection));
	if (!period) return {
		total: 0,
		interval: 0,
		buckets: []
	};
	const { interval, times, indexSql } = bucketsOf(period, MAX_BUCKETS);
	const { table } = reader;
	const { statement, where } = reader.begin({
		...selection,
		...period
	});
	const rows = await reader.select(`SELECT toUInt8(${indexSql(table.columns.time)}) AS bucket, toUInt8(${levelSql(table)}) AS level, ${table.count()} AS amount
    FROM ${table.name} WHERE ${where} GROUP BY bucket, level`, statement.parameters);
	const buckets = times.map((time) => ({
		time,
		counts: {}
	}));
	for (const { bucket, level, amount } of rows) buckets[bucket].counts[LEVELS[level]] = amount;
	return {
		total: rows.reduce((sum, { amount }) => sum + amount, 0),
		interval,
		buckets
	};
}
async function commonest$1(reader, statement, rows, fields, limit) {
	const found = await reader.select(`SELECT place, value, sum(amount) AS total FROM (${rows}) ARRAY JOIN every AS value, arrayEnumerate(every) AS place
    GROUP BY place, value ORDER BY total DESC, value LIMIT ${limit} BY place`, statement.parameters);
	return { fields: fields.map((field, index) => ({
		field,
		values: found.filter(({ place }) => place === index + 1).map(({ value, total }) => ({
			value,
			count: total
		}))
	})) };
}
async function countBy(reader, selection, fields, limit) {
	const { table } = reader;
	const named = fields.map(attributeOfField);
	const attributes = [...new Set(named.filter((attribute) => attribute !== void 0))];
	const byOutcome = fields.some(outcomeFieldOf);
	if (byOutcome) await reader.catchUp();
	const { statement, where } = reader.begin(selection);
	const values = fields.map((field, index) => {
		const [attribute, outcome] = [named[index], outcomeFieldOf(field)];
		if (attribute !== void 0) return `vals[${attributes.indexOf(attribute) + 1}]`;
		return outcome ? `toString(${OUTCOME_COLUMNS[outcome]})` : `${statement.bind([...LEVELS])}[level + 1]`;
	});
	const select = [
		`${levelSql(table)} AS level`,
		`${table.count()} AS amount`,
		...byOutcome ? [`${table.columns.job} AS jobKey`] : []
	];
	const outcomes = () => `LEFT ANY JOIN (SELECT key, ${OUTCOME_FIELDS.map((field) => OUTCOME_COLUMNS[field]).join()} FROM ${reader.jobs.rows(statement)}) AS outcomes ON jobKey = key`;
	return commonest$1(reader, statement, `SELECT [${values.join()}] AS every, amount
    FROM (${table.group(statement, {
		attributes,
		select,
		where
	})}) AS groups ${byOutcome ? outcomes() : ""}`, fields, limit);
}
async function countJobsBy(reader, selection, fields, limit) {
	const { statement, from } = await reader.beginJobs(selection, { whole: true });
	return {
		...await commonest$1(reader, statement, `SELECT [${fields.map((field) => {
			const [attribute, outcome] = [attributeOfField(field), outcomeFieldOf(field)];
			if (outcome) return OUTCOME_COLUMNS[outcome];
			if (attribute !== void 0 && !STEP_COLUMNS.has(attribute)) return labelSql(attribute, statement);
			throw new UsageError(`Jobs cannot be counted by ${field}, since it differs among a job's lines.`);
		}).map((value) => `toString(${value})`).join()}] AS every, 1 AS amount FROM ${from}`, fields, limit),
		...await reader.catchUp()
	};
}
// src/serve/store/verdict/history.ts
function isSameJob$1(one, other) {
	return one.repo === other.repo && one.workflow === other.workflow && one.name === other.name && (one.matrix === other.matrix || !one.matrix || !other.matrix);
}
function byStart(jobs) {
	return jobs.toSorted((one, other) => one.start - other.start);
}
function distinct(jobs, valueOf) {
	return [...new Set(jobs.map(valueOf))].filter(Boolean);
}
function relevant(history) {
	const { isBare, defaultBranch } = history;
	const withOwnBranch = (job) => job.trigger.startsWith("pull_request") && job.branch === defaultBranch?.name ? {
		...job,
		branch: `${job.branch} (pull request)`
	} : job;
	const job = withOwnBranch(history.job);
	const alike = history.alike.filter((other) => !isBare || isSameJob$1(job, other) && other.step === job.step);
	const passes = history.passes.filter((other) => isSameJob$1(job, other));
	return {
		...history,
		job,
		alike: byStart(alike.map(withOwnBranch)),
		passes: byStart(passes.map(withOwnBranch))
	};
}
// src/query/search/terms.ts
function termOf(field, value) {
	return `${field}:${quoteValue(value)}`;
}
// src/serve/store/verdict/wording.ts
const MAX_NAMES = 3;
const NOTHING = { evidence: [] };
function timeOf({ start }) {
	return `${new Date(start).toISOString().slice(0, 16).replace("T", " ")} UTC`;
}
function commitOf(job) {
	return `${job.sha ? `at commit ${job.sha.slice(0, 7)} ` : ""}on ${timeOf(job)}`;
}
function listOf$1(names) {
	const shown = names.length > 4 ? [...names.slice(0, MAX_NAMES), `${names.length - MAX_NAMES} more`] : names;
	return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown.join();
}
function countOf({ isCut }, count, one, many = `${one}s`) {
	return `${isCut ? "at least " : ""}${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}
function queryOf$1({ fingerprint, isBare, job }, labels = {}) {
	const all = {
		failure: fingerprint,
		...isBare && {
			repo: job.repo,
			job: job.name
		},
		...labels
	};
	return Object.entries(all).flatMap(([field, value]) => value ? [termOf(field, value)] : []).join(" ");
}
// src/serve/store/verdict/branches.ts
const RECENT_MS = 12096e5;
const isRecent = ({ job }, { start }) => Math.abs(start - job.start) <= RECENT_MS;
function onBranch({ job }, jobs, name) {
	return jobs.filter(({ repo, branch }) => repo === job.repo && branch === name);
}
function firstInARow(history, failure) {
	const passed = onBranch(history, history.passes, failure.branch).findLast(({ start }) => start < failure.start);
	const first = onBranch(history, history.alike, failure.branch).find(({ start }) => start > (passed?.start ?? -1));
	return first && first.start < failure.start ? first : failure;
}
function cameFirst(history, others) {
	return firstInARow(history, history.job).start < others[0].start;
}
function onDefaultBranch(history) {
	const { job, defaultBranch } = history;
	if (!defaultBranch || !job.branch || job.branch === defaultBranch.name) return NOTHING;
	const { name, assumed } = defaultBranch;
	const cases = onBranch(history, history.alike, name);
	const before = cases.findLast(({ start }) => start <= job.start);
	const after = cases.find((each) => each.start > job.start && isRecent(history, each));
	const passes = onBranch(history, history.passes, name);
	const fix = before && passes.find(({ start }) => start > before.start);
	const isCurrent = before && !(fix && fix.start <= job.start);
	const wasRecent = before && isRecent(history, before);
	const nearest = isCurrent || wasRecent ? before : after;
	if (!nearest) return before ? { evidence: [{
		text: `${name} last had it ${commitOf(before)}.`,
		job: before.key
	}] } : NOTHING;
	const first = firstInARow(history, nearest);
	const evidence = [{
		text: `It began on ${name}, ${assumed ? "which is taken to be the default branch" : "the default branch"}, ${commitOf(first)}.`,
		job: first.key
	}, {
		text: `It has failed ${countOf(history, cases.length, "job")} there${cases[0] === first ? "" : `, first ${commitOf(cases[0])}`}.`,
		query: queryOf$1(history, {
			repo: job.repo,
			branch: name
		})
	}];
	const cured = passes.find(({ start }) => start > cases.at(-1).start);
	if (cured) evidence.push({
		text: `This job passed on ${name} again ${commitOf(cured)}.`,
		job: cured.key
	});
	const advice = cameFirst(history, [first]) ? `This branch had it before ${name} did, so it may have come from here.` : cured ? `It is probably not from this change, and ${name} has passed since: update the branch, or run the job again.` : `It is probably not from this change, since ${name} fails in the same way.`;
	return {
		conclusion: {
			kind: "default-branch",
			headline: cameFirst(history, [first]) ? `Also on ${name}, but here first` : `Also on ${name}`,
			advice
		},
		evidence
	};
}
function onOtherBranches(history) {
	const { job, defaultBranch } = history;
	const all = history.alike.filter(({ repo, branch }) => repo === job.repo && branch && ![job.branch, defaultBranch?.name].includes(branch));
	if (!job.branch || all.length === 0) return NOTHING;
	const cases = all.filter((each) => isRecent(history, each));
	const shown = cases.length > 0 ? cases : all;
	const branches = distinct(shown, ({ branch }) => branch);
	const evidence = [{
		text: `It ${cases.length > 0 ? "also" : "once"} failed ${countOf(history, shown.length, "job")} on ${listOf$1(branches)}, first ${commitOf(shown[0])}.`,
		job: shown[0].key,
		query: queryOf$1(history, { repo: job.repo })
	}];
	if (cases.length === 0 || job.branch === defaultBranch?.name && cameFirst(history, cases)) return { evidence };
	const where = branches.length === 1 ? branches[0] : countOf({}, branches.length, "other branch", "other branches");
	const isFirst = cameFirst(history, cases);
	return {
		conclusion: {
			kind: "other-branches",
			headline: `Also on ${where}${isFirst ? ", but here first" : ""}`,
			advice: isFirst ? "This branch had it first, so it may have come from here if the branches share commits." : "Another branch had it first, so it is probably not from this change, unless they share commits."
		},
		evidence
	};
}
function sinceLastPass(history) {
	const { job, defaultBranch } = history;
	const first = firstInARow(history, job);
	const earlier = history.passes.filter(({ start }) => start < job.start);
	const passed = onBranch(history, earlier, job.branch).at(-1) ?? onBranch(history, earlier, defaultBranch?.name ?? "").at(-1) ?? earlier.at(-1);
	const cured = onBranch(history, history.passes, job.branch).find(({ start }) => start > job.start);
	const course = [...first === job ? [] : [{
		text: `On this branch it began ${commitOf(first)}.`,
		job: first.key
	}], ...cured && cured.rerunKey !== job.rerunKey ? [{
		text: `This job passed on this branch again ${commitOf(cured)}.`,
		job: cured.key
	}] : []];
	if (!passed) return { evidence: [{ text: `No pass of this job is stored from before ${timeOf(job)}.` }, ...course] };
	const evidence = [{
		text: `This job last passed on ${passed.branch === job.branch ? "this branch" : passed.branch || "an unknown branch"} ${commitOf(passed)}.`,
		job: passed.key
	}, ...course];
	if (!job.branch) return { evidence: [{ text: "This job's branch is not known." }, ...evidence] };
	return {
		conclusion: {
			kind: "new",
			headline: job.branch === defaultBranch?.name ? `New on ${job.branch}` : "New on this branch",
			advice: "It probably comes from a change since the job last passed."
		},
		evidence
	};
}
// src/serve/store/verdict/fleet.ts
const DAY_MS = 864e5;
const MACHINE_WINDOW_MS = 7 * DAY_MS;
const OUTAGE_WINDOW_MS = DAY_MS;
const isOfCode = ({ kind }) => [
	"test",
	"compile",
	"lint"
].includes(kind);
function near({ job }, jobs, windowMs) {
	return jobs.filter(({ start }) => Math.abs(start - job.start) <= windowMs);
}
function onOneMachine(history, place) {
	const { job } = history;
	const machine = job[place];
	const cases = [job, ...near(history, history.alike, MACHINE_WINDOW_MS)];
	if (!machine || cases.length < (isOfCode(history) ? 5 : 3) || cases.some((each) => each[place] !== machine)) return NOTHING;
	const elsewhere = near(history, history.passes, MACHINE_WINDOW_MS).filter((pass) => pass[place] && pass[place] !== machine);
	const sameCode = elsewhere.find(({ rerunKey }) => cases.some((each) => each.rerunKey === rerunKey));
	const isAcrossChanges = distinct(cases, ({ repo, branch }) => `${repo} ${branch}`).length > 1;
	if (elsewhere.length === 0 || !(sameCode || isAcrossChanges)) return NOTHING;
	const others = countOf({}, distinct(elsewhere, (pass) => pass[place]).length, `other ${place}`);
	return {
		conclusion: {
			kind: place,
			headline: `Only on ${place} ${machine}`,
			advice: `It looks like that ${place}, and not the code: run the job again elsewhere, and tell whoever keeps the runners.`
		},
		evidence: [{
			text: `All ${cases.length} jobs with this failure within a week of this one ran on ${place} ${machine}.`,
			query: queryOf$1(history, { [place === "node" ? "k8s.node.name" : place]: machine })
		}, {
			text: `In that time this job passed on ${others}.`,
			job: (sameCode ?? elsewhere.at(-1)).key
		}]
	};
}
function acrossRepositories(history) {
	const cases = near(history, history.alike.filter(({ repo }) => repo && history.job.repo && repo !== history.job.repo), OUTAGE_WINDOW_MS);
	const others = distinct(cases, ({ repo }) => repo);
	if (others.length === 0) return NOTHING;
	const evidence = [{
		text: `Within a day of this job, it also failed ${countOf(history, cases.length, "job")} in ${listOf$1(others)}, first on ${timeOf(cases[0])}.`,
		job: cases[0].key,
		query: queryOf$1(history)
	}];
	if (others.length < (isOfCode(history) ? 2 : 1)) return { evidence };
	return {
		conclusion: {
			kind: "repositories",
			headline: `Across ${others.length + 1} repositories`,
			advice: "It looks like the fleet, or a service or package that they share, and not the code."
		},
		evidence
	};
}
// src/serve/store/verdict/reruns.ts
const FAILURES_IN_A_ROW = 3;
function onThisCommit(history) {
	const { job } = history;
	const passes = history.passes.filter(({ rerunKey }) => rerunKey === job.rerunKey);
	const failures = [job, ...history.alike.filter(({ rerunKey }) => rerunKey === job.rerunKey)];
	const pass = passes.find(({ start }) => start > job.start) ?? passes.at(-1);
	if (!pass) {
		if (failures.length === 1) return NOTHING;
		return { evidence: [{
			text: `It failed this way in ${failures.length} runs of the same commit, and passed in none.`,
			job: failures.at(-1).key
		}] };
	}
	const passed = {
		text: `This job passed on ${job.sha ? `the same commit, ${job.sha.slice(0, 7)},` : "another attempt of this run"} ${pass.start > job.start ? "later" : "earlier"}, on ${timeOf(pass)}.`,
		job: pass.key
	};
	const inARow = pass.start > job.start ? 0 : failures.filter(({ start }) => start > pass.start).length;
	if (inARow >= FAILURES_IN_A_ROW) return {
		conclusion: {
			kind: "new",
			headline: "New, with no change to the code",
			advice: "Something outside the repository has changed, such as a dependency, an image or a service."
		},
		evidence: [passed, { text: `Since then it has failed this way ${inARow} times in a row on that commit.` }]
	};
	return {
		conclusion: {
			kind: "flaky",
			headline: "Flaky",
			advice: "The same code both passed and failed, so the job is unreliable, and a re-run may pass."
		},
		evidence: [passed]
	};
}
function onOtherCommits(history) {
	const others = history.alike.filter(({ rerunKey }) => rerunKey !== history.job.rerunKey);
	const cured = others.filter(({ passedLater }) => passedLater);
	if (cured.length === 0) return NOTHING;
	return { evidence: [{
		text: `Of ${countOf(history, others.length, "job")} with this failure on other commits, ${cured.length} passed on a re-run.`,
		query: queryOf$1(history)
	}] };
}
// src/serve/store/verdict/verdict.ts
const UNKNOWN = {
	kind: "unknown",
	headline: "Not enough history",
	advice: "The stored jobs cannot tell whether this change caused it."
};
function verdictOf(given) {
	const history = relevant(given);
	const { job, alike, isBare } = history;
	const onRunner = onOneMachine(history, "runner");
	const findings = [
		onRunner,
		onRunner.conclusion ? NOTHING : onOneMachine(history, "node"),
		acrossRepositories(history),
		onThisCommit(history),
		onDefaultBranch(history),
		onOtherBranches(history),
		sinceLastPass(history),
		onOtherCommits(history)
	];
	const decisive = findings.find(({ conclusion }) => conclusion);
	const conclusion = decisive?.conclusion ?? UNKNOWN;
	const evidence = [
		...job.branch && !alike.some(({ repo, branch }) => repo === job.repo && branch !== job.branch) && ["new", "unknown"].includes(conclusion.kind) ? [{ text: "No other branch has this failure." }] : [],
		...decisive?.evidence ?? [],
		...findings.flatMap((finding) => finding === decisive ? [] : finding.evidence),
		...isBare ? [{ text: "The step gave no reason, so it was compared only with the same step of this job, and other cases may have other causes." }] : []
	];
	return {
		...conclusion,
		evidence
	};
}
// src/serve/store/read/compile.ts
function likePattern(pattern) {
	return pattern.map((piece) => piece.replace(/[\\%_]/g, "\\$&")).join("%");
}
function combine(query, compileTerm, compileLeaf) {
	if ("terms" in query) {
		if (query.terms.length === 0) return query.kind === "and" ? "1" : "0";
		return `(${query.terms.map(compileTerm).join(` ${query.kind.toUpperCase()} `)})`;
	}
	return query.kind === "not" ? `(NOT (${compileTerm(query.term)}))` : compileLeaf(query);
}
function leafCondition(leaf, subject, statement) {
	switch (leaf.kind) {
		case "level": return `(${subject} BETWEEN ${leaf.min} AND ${leaf.max})`;
		case "text": {
			const pieces = leaf.pattern.filter(Boolean);
			return pieces.length === 0 ? "1" : `(${folded(subject)} LIKE ${statement.bind(`%${likePattern(pieces)}%`)})`;
		}
		case "regex": return `match(${subject}, ${statement.bind(leaf.regex.source)})`;
		case "outcome":
		case "match": return leaf.pattern.length === 1 ? `(${folded(subject)} = ${statement.bind(leaf.pattern[0])})` : `(${subject} != '' AND ${folded(subject)} LIKE ${statement.bind(likePattern(leaf.pattern))})`;
		case "compare": {
			const number = `toFloat64(${statement.bind(String(leaf.number))})`;
			return `(match(${subject}, ${statement.bind(NUMBER.source)}) AND toFloat64OrZero(${subject}) ${leaf.comparison} ${number})`;
		}
	}
}
function namesOutcome(query) {
	return leavesOf(query).some(({ leaf }) => leaf.kind === "outcome");
}
function isAboutJobs(query) {
	const { attributes, body, level } = fieldsOf$1(query);
	return !body && !level && attributes.every((attribute) => RESOURCE_ATTRIBUTES.has(attribute));
}
function compileJobSql(query, statement) {
	return combine(query, (term) => compileJobSql(term, statement), (leaf) => {
		if (leaf.kind === "outcome") return leafCondition(leaf, OUTCOME_COLUMNS[leaf.field], statement);
		if ("attribute" in leaf) return leafCondition(leaf, labelSql(leaf.attribute, statement), statement);
		throw new Error(`A job has no ${leaf.kind}.`);
	});
}
function compileSql(query, table, statement, jobs) {
	const { attributes, body, level } = fieldsOf$1(query);
	if (attributes.length === 1 && !body && !level && !namesOutcome(query)) return table.test(statement, attributes[0], (value) => {
		const onValue = (term) => combine(term, onValue, (leaf) => leafCondition(leaf, value, statement));
		return onValue(query);
	});
	return combine(query, (term) => compileSql(term, table, statement, jobs), (leaf) => {
		const { job, severity, body } = table.columns;
		if (leaf.kind !== "outcome") return leafCondition(leaf, leaf.kind === "level" ? severity : body, statement);
		const keys = `SELECT key FROM ${jobs.rows(statement)} WHERE`;
		return leaf.pattern.length === 1 && leaf.pattern[0] === "" ? `(${job} NOT IN (${keys} ${OUTCOME_COLUMNS[leaf.field]} != ''))` : `(${job} IN (${keys} ${compileJobSql(leaf, statement)}))`;
	});
}
// src/serve/store/read/steps.ts
const MAX_STEPS = 2e3;
const MAX_STEPS_NAMED = 30;
const SUMMARY_START = 60;
async function stepsOf(reader, key, period) {
	const { table } = reader;
	const { job, step, time, event, severity } = table.columns;
	const { statement, where } = reader.begin(period, { withPreviews: true });
	const own = (attribute) => `toString(${table.ownAttribute(statement, attribute)})`;
	const latest = (attribute) => `argMax(${own(attribute)}, (${own(attribute)} != '', ${time}))`;
	const isLine = `${event} = ''`;
	const rows = await reader.select(`SELECT ${step} AS stepKey, ${latest(FIELDS.step)} AS title, ${latest(ATTRIBUTES.stepNumber)} AS place,
      toString(min(${time})) AS first, toString(max(${time})) AS last,
      ${latest(ATTRIBUTES.stepResult)} AS outcome, ${latest(ATTRIBUTES.stepDuration)} AS seconds,
      ${table.count(isLine)} AS lineCount,
      ${table.count(`${isLine} AND ${severity} >= ${severitiesOf("error").min}`)} AS errorCount
    FROM ${table.name} WHERE ${where} AND ${job} = ${statement.bind(key)}
    GROUP BY stepKey HAVING stepKey != '' OR lineCount > 0
    ORDER BY stepKey = '', min(${time}), toUInt32OrZero(place) LIMIT ${MAX_STEPS}`, statement.parameters);
	const isStandIn = (row) => row.stepKey.startsWith("#") && !row.lineCount && !row.outcome && rows.some((other) => other !== row && other.title === row.title && other.last >= row.first);
	const steps = rows.filter((row) => !isStandIn(row)).map((row) => ({
		id: row.stepKey,
		name: row.title,
		number: numberOf(row.place),
		start: formatTime(BigInt(row.first)),
		end: formatTime(BigInt(row.last)),
		result: row.outcome || void 0,
		duration: numberOf(row.seconds),
		lines: row.lineCount,
		errors: row.errorCount
	}));
	const imported = steps.filter(({ id, number }) => id.startsWith("#") && number !== void 0);
	const inOrder = imported.toSorted((one, other) => one.number - other.number);
	return steps.map((each) => imported.includes(each) ? inOrder.shift() : each);
}
async function stepThatPrinted(reader, key, { summary, line }) {
	if (!line) return void 0;
	const { table } = reader;
	const { columns } = table;
	const { statement, where } = reader.begin();
	const start = [...summary.replace(/^Error: |\u2026$/g, "")].slice(0, SUMMARY_START).join("");
	const [found] = await reader.select(`SELECT ${columns.step} AS id, toString(${table.ownAttribute(statement, FIELDS.step)}) AS name FROM ${table.name}
    WHERE ${where} AND ${columns.job} = ${statement.bind(key)} AND id != '' AND ${columns.line} BETWEEN 1 AND ${line}
      AND ${columns.line} + countSubstrings(${columns.body}, '\\n') >= ${line}
    ORDER BY position(${columns.body}, ${statement.bind(start)}) > 0 DESC, ${columns.severity} DESC, ${columns.time} DESC LIMIT 1`, statement.parameters);
	return found;
}
function stepNamed(steps, text) {
	const found = steps.find(({ id }) => id === (text === "-" ? "" : text)) ?? steps.find(({ number }) => String(number) === text) ?? steps.find(({ name }) => foldCase(name) === foldCase(text));
	if (found) return found;
	const names = steps.flatMap(({ id, name }) => id ? [JSON.stringify(name)] : []).slice(0, MAX_STEPS_NAMED);
	throw new UsageError(`The job has no such step.${names.length > 0 ? ` It has ${names.join(", ")}.` : ""}`);
}
// src/serve/store/read/position.ts
const BY_TIME = [
	"time",
	"line",
	"prefix",
	"number"
];
const BY_LINE = [
	"line",
	"time",
	"prefix",
	"number"
];
const BY_ARRIVAL = ["arrival", ...BY_TIME];
function positionSql({ columns }) {
	return `tuple(toString(${columns.time}), ${columns.line}, ${columns.prefix}, ${columns.number}, ${columns.arrival})`;
}
function positionOf([time, line, prefix, number, arrival]) {
	return {
		time,
		line,
		prefix,
		number,
		arrival
	};
}
function encodePosition({ time, line, prefix, number, arrival }, withArrival = false) {
	return `${time}.${line}.${number}.${withArrival ? arrival : ""}.${prefix}`;
}
function decodePosition(text, what) {
	const [, time, line, number, arrival, prefix] = /^(\d{1,19})\.(\d{1,10})\.(\d{1,10})\.(\d{0,16})\.(.*)$/s.exec(text) ?? [];
	if (time === void 0 || BigInt(time) > LATEST_TIME) throw new UsageError(`${what} is not one that this server gave out.`);
	return {
		time,
		line: Number(line),
		prefix,
		number: Number(number),
		arrival: Number(arrival)
	};
}
function sortKeys(order, expressionOf) {
	return order.flatMap((key) => {
		const expression = expressionOf(key);
		return key === "prefix" ? [`length(${expression})`, expression] : [expression];
	});
}
function orderSql({ columns }, order, direction) {
	return sortKeys(order, (key) => columns[key]).map((key) => `${key} ${direction}`).join();
}
function comparePosition({ columns }, statement, order, comparison, position) {
	const values = sortKeys(order, (key) => statement.bind(String(position[key]), key === "prefix" ? "String" : "Int64"));
	return `(${sortKeys(order, (key) => columns[key]).join()}) ${comparison} (${values.join()})`;
}
// src/serve/store/read/previews.ts
const FIRST_LINE = "github.preview.line";
const MAX_PREVIEWS = 200;
function linesNotYetShipped(previews, last) {
	const shipped = last?.text.split("\n") ?? [];
	const lastLine = last ? last.line + shipped.length - 1 : 0;
	return previews.flatMap(({ first, text }, index) => {
		const lines = text.split("\n");
		const covered = Math.max(0, lastLine - first + 1);
		if ((previews[index + 1]?.first ?? 1e400) <= lastLine) return [];
		const same = lines.slice(0, covered).lastIndexOf(shipped.at(-1));
		return lines.slice(same >= 0 ? same + 1 : covered);
	});
}
async function previewOf(reader, job, step) {
	const { table } = reader;
	const { columns } = table;
	const { statement, where } = reader.begin({}, { withPreviews: true });
	const own = (attribute) => table.ownAttribute(statement, attribute);
	const inJob = `${table.name} WHERE ${where} AND ${columns.job} = ${statement.bind(job)}`;
	const inStep = `${columns.step} = ${statement.bind(step)}`;
	const isPreview = `${columns.event} = '${PREVIEW_EVENT}'`;
	const [state] = await reader.select(`SELECT countIf(${isPreview}) AS previews, anyIf(toString(${own(FIELDS.step)}), ${inStep}) AS title,
      countIf(${own(ATTRIBUTES.jobResult)} != '' OR (${inStep} AND ${own(ATTRIBUTES.stepResult)} != '')) AS ends
    FROM ${inJob}`, statement.parameters);
	if (!state.previews || state.ends) return void 0;
	const [last] = await reader.select(`SELECT ${columns.line} AS line, ${columns.body} AS text FROM ${inJob} AND ${inStep} AND ${columns.event} = ''
    ORDER BY line DESC LIMIT 1`, statement.parameters);
	const byName = `${own(ATTRIBUTES.stepId)} = '' AND ${own(FIELDS.step)} = ${statement.bind(state.title)}`;
	const lines = linesNotYetShipped((await reader.select(`SELECT toUInt32OrZero(${own(FIRST_LINE)}) AS first, ${columns.body} AS text
    FROM ${inJob} AND ${isPreview} AND (${inStep} OR (${byName}))
    ORDER BY first DESC, ${orderSql(table, BY_TIME, "DESC")} LIMIT 1 BY ${columns.prefix}, ${columns.number} LIMIT ${MAX_PREVIEWS}`, statement.parameters)).reverse(), last).slice(-1e3);
	return lines.length > 0 ? lines : void 0;
}
// src/serve/store/tables/table.ts
var Statement = class {
	parameters = {};
	period;
	#count = 0;
	constructor(period) {
		this.period = period;
	}
	bind(value, type = Array.isArray(value) ? "Array(String)" : "String") {
		const name = `p${this.#count++}`;
		this.parameters[name] = value;
		return `{${name}:${type}}`;
	}
};
function stepKeySql(id, number, name) {
	return `if(${id} != '' OR ${name} = '', ${id}, concat('#', ${number}, ' ', ${name}))`;
}
// src/serve/store/read/reader.ts
const EVERYTHING = {
	query: {
		kind: "and",
		terms: []
	},
	since: 0n,
	until: LATEST_TIME
};
var SearchLimitError = class extends Error {};
var NotFoundError = class extends Error {};
const TIMEOUT_EXCEEDED = 159;
const MEMORY_LIMIT_EXCEEDED = 241;
var Reader = class Reader {
	table;
	jobs;
	#engine;
	#limits;
	#scope;
	#signal;
	#caughtUp;
	constructor({ engine, table, jobs }, limits, scope, signal) {
		this.table = table;
		this.jobs = jobs;
		this.#engine = engine;
		this.#limits = limits;
		this.#scope = scope;
		this.#signal = signal;
	}
	begin(selection = {}, { withPreviews = false } = {}) {
		const { query, ...period } = {
			...EVERYTHING,
			...selection
		};
		const statement = new Statement(period);
		return {
			statement,
			where: this.#where(statement, query, withPreviews)
		};
	}
	#where(statement, query, withPreviews = false) {
		const { table } = this;
		return [
			table.within(statement),
			withPreviews ? "1" : `${table.columns.event} != '${PREVIEW_EVENT}'`,
			...[this.#scope, query].map((part) => compileSql(part, table, statement, this.jobs))
		].join(" AND ");
	}
	within(repository) {
		const own = {
			kind: "match",
			attribute: FIELDS.repo,
			pattern: [foldCase(repository)]
		};
		const source = {
			engine: this.#engine,
			table: this.table,
			jobs: this.jobs
		};
		return new Reader(source, this.#limits, {
			kind: "and",
			terms: [this.#scope, own]
		}, this.#signal);
	}
	catchUp() {
		return this.#caughtUp ??= this.jobs.catchUp().then((whole) => whole ? {} : { partial: true });
	}
	async beginJobs(selection = {}, needs = {}) {
		await this.catchUp();
		const { query, since, until } = {
			...EVERYTHING,
			...selection
		};
		const statement = new Statement({
			since,
			until
		});
		const { name, columns } = this.table;
		const fromAll = `${this.jobs.rows(statement, needs)} WHERE ${compileJobSql(this.#scope, statement)}`;
		return {
			statement,
			from: `${fromAll} AND ${isAboutJobs(query) ? `start_ns <= ${until} AND end_ns >= ${since} AND ${compileJobSql(query, statement)}` : `key IN (SELECT ${columns.job} FROM ${name} WHERE ${this.#where(statement, query)})`}`,
			fromAll
		};
	}
	async select(sql, parameters) {
		const { timeoutMs, memoryBytes } = this.#limits;
		const settings = [
			`max_execution_time = ${timeoutMs / 1e3}`,
			`max_memory_usage = ${memoryBytes}`,
			"read_in_order_use_buffering = 0",
			"precise_float_parsing = 1",
			"output_format_json_quote_64bit_integers = 0"
		];
		try {
			return await this.#engine.select(`${sql} SETTINGS ${settings.join()}`, parameters, this.#signal);
		} catch (error) {
			const limit = {
				[TIMEOUT_EXCEEDED]: `took longer than ${timeoutMs / 1e3} s`,
				[MEMORY_LIMIT_EXCEEDED]: `needed more than ${Math.round(memoryBytes / MIB)} MiB of memory`
			}[clickHouseCodeOf(error)];
			if (!limit) throw error;
			throw new SearchLimitError(`The search ${limit}. Narrow its time range, or add a field such as repo.`);
		}
	}
	resources(values, names) {
		if (values.length === 0) return Promise.resolve([]);
		return this.table.resolve(values, (sql, parameters) => this.select(sql, parameters), names);
	}
};
// src/serve/store/tables/uid.ts
const PREFIX_LENGTH = 22;
const COUNTER_DIGITS = 8;
const UID_SQL = `concat(uid_stem, if(uid_number = 0, '', leftPad(toString(uid_number), ${COUNTER_DIGITS}, '0')))`;
function digitsOf(text, start = 0) {
	let number = 0;
	for (let at = start; at < text.length; at++) {
		const digit = text.charCodeAt(at) - 48;
		if (digit < 0 || digit > 9) return 0;
		number = number * 10 + digit;
	}
	return number;
}
function splitUid(uid) {
	const number = uid.length === 30 ? digitsOf(uid, PREFIX_LENGTH) : 0;
	return {
		prefix: number > 0 ? uid.slice(0, PREFIX_LENGTH) : uid,
		number
	};
}
function joinUid(prefix, number) {
	return number > 0 ? prefix + String(number).padStart(COUNTER_DIGITS, "0") : prefix;
}
// src/serve/store/read/records.ts
const PAGE_BYTES = 8 * MIB;
async function readPage(reader, request) {
	const { table } = reader;
	const { order, direction, after, limit } = request;
	const { statement, where } = reader.begin(request.selection);
	const conditions = [where, ...request.conditions?.(statement) ?? []];
	if (after) conditions.push(comparePosition(table, statement, order, direction === "ASC" ? ">" : "<", after));
	const sorting = (order === BY_TIME ? `${table.sortedBy} ${direction},` : "") + orderSql(table, order, direction);
	const columns = [
		`${positionSql(table)} AS place`,
		`${table.columns.severity} AS level`,
		`${table.columns.body} AS text`,
		...request.select?.(statement) ?? []
	];
	const found = await reader.select(`SELECT * EXCEPT (rowsBefore, bytesBefore) FROM (
      SELECT *, count() OVER () AS fetched, count() OVER earlier AS rowsBefore, sum(length(text)) OVER earlier AS bytesBefore
      FROM (SELECT ${columns.join()} FROM ${table.name} WHERE ${conditions.join(" AND ")} ORDER BY ${sorting} LIMIT ${limit * table.rowsPerRecord + 1})
      WINDOW earlier AS (ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)
    ) WHERE bytesBefore < ${PAGE_BYTES} ORDER BY rowsBefore`, statement.parameters);
	const rows = new Map();
	let taken = 0;
	for (const row of found) {
		const { prefix, number } = row.position = positionOf(row.place);
		row.uid = joinUid(prefix, number);
		if (rows.size === limit && !rows.has(row.uid)) break;
		rows.set(row.uid, row);
		taken++;
	}
	const fetched = found[0]?.fetched ?? 0;
	const more = taken < fetched || fetched > limit * table.rowsPerRecord;
	return {
		rows: [...rows.values()],
		last: found[taken - 1]?.position,
		more
	};
}
async function readRecords(reader, request) {
	const { table } = reader;
	const select = [
		`${table.columns.job} AS jobKey`,
		`${table.columns.step} AS stepKey`,
		`${table.attributes} AS own`,
		`${table.resource} AS origin`
	];
	const { rows, ...page } = await readPage(reader, {
		...request,
		select: () => select
	});
	const resources = await reader.resources(rows.map(({ origin }) => origin));
	return {
		records: rows.map(({ position, uid, level, text, jobKey, stepKey, own }, index) => ({
			ref: encodePosition(position),
			uid,
			time: formatTime(BigInt(position.time)),
			severity: level,
			level: levelOf(level),
			body: text,
			job: jobKey || void 0,
			step: stepKey || void 0,
			attributes: {
				...resources[index],
				...own
			}
		})),
		...page
	};
}
async function anyRecord(reader, selection) {
	const { statement, where } = reader.begin(selection);
	const sql = `SELECT 1 FROM ${reader.table.name} WHERE ${where} LIMIT 1`;
	return (await reader.select(sql, statement.parameters)).length > 0;
}
async function search(reader, selection, limit, after) {
	const until = after && BigInt(after.time) < selection.until ? BigInt(after.time) : selection.until;
	const { records, last, more } = await readRecords(reader, {
		selection: {
			...selection,
			until
		},
		order: BY_TIME,
		direction: "DESC",
		after,
		limit
	});
	return {
		records,
		next: more ? encodePosition(last) : void 0
	};
}
async function tail(reader, selection, limit, after) {
	const arrival = Math.max(reader.table.settled(), after?.arrival ?? 0);
	const end = encodePosition({
		arrival,
		time: String(LATEST_TIME),
		line: 0,
		prefix: "",
		number: 0
	}, true);
	if (!after) return {
		records: [],
		next: end,
		more: false
	};
	const { records, last, more } = await readRecords(reader, {
		selection,
		conditions: () => [reader.table.arrivedBetween(after.arrival, arrival)],
		order: BY_ARRIVAL,
		direction: "ASC",
		after,
		limit
	});
	return {
		records,
		next: more ? encodePosition(last, true) : end,
		more
	};
}
const NO_SUCH_RECORD = "There is no such record. It may have expired.";
function momentOf({ time }) {
	return {
		since: BigInt(time),
		until: BigInt(time)
	};
}
function inStep({ table }, job, step) {
	return (statement) => [`${table.columns.job} = ${statement.bind(job)}`, `${table.columns.step} = ${statement.bind(step)}`];
}
async function context(reader, position, count) {
	const { records: [record] } = await readRecords(reader, {
		selection: momentOf(position),
		conditions: (statement) => [comparePosition(reader.table, statement, BY_TIME, "=", position)],
		order: BY_TIME,
		direction: "ASC",
		limit: 1
	});
	if (!record) throw new NotFoundError(NO_SUCH_RECORD);
	const step = record.step ?? "";
	const service = foldCase(record.attributes[ATTRIBUTES.service] ?? "");
	const query = {
		kind: "match",
		attribute: ATTRIBUTES.service,
		pattern: [service]
	};
	const side = async (direction) => {
		if (count === 0) return [];
		return (await readRecords(reader, {
			selection: record.job ? {} : { query },
			conditions: (statement) => [...inStep(reader, record.job ?? "", step)(statement), ...record.job ? [`${reader.table.columns.event} = ''`] : []],
			order: step && position.line > 0 ? BY_LINE : BY_TIME,
			direction,
			after: position,
			limit: count
		})).records;
	};
	return {
		before: (await side("DESC")).reverse(),
		record,
		after: await side("ASC")
	};
}
// src/serve/store/read/lines.ts
const PART = "github.log.part";
function readLines(reader, { job, step, period }, { line, ...request }) {
	const { columns } = reader.table;
	return readPage(reader, {
		...request,
		selection: period,
		conditions: (statement) => [
			`${columns.job} = ${statement.bind(job)}`,
			`${columns.event} = ''`,
			...step === void 0 ? [] : [`${columns.step} = ${statement.bind(step)}`],
			...line === void 0 ? [] : [`${columns.line} ${line}`]
		],
		order: step ? BY_LINE : BY_TIME
	});
}
function lineOf({ position, level, text }) {
	return {
		ref: encodePosition(position),
		line: position.line,
		time: formatTime(BigInt(position.time)),
		severity: level,
		body: text
	};
}
async function stepLines(reader, job, step, limit, after) {
	const { rows, last = after, more } = await readLines(reader, {
		job,
		step
	}, {
		direction: "ASC",
		limit,
		after
	});
	const preview = more || !step ? void 0 : await previewOf(reader, job, step);
	return {
		lines: rows.map(lineOf),
		next: last && encodePosition(last),
		more,
		preview
	};
}
async function linesAround(reader, job, { id, name, number }, { line, before, after }) {
	const place = {
		job,
		step: id
	};
	const upTo = await readLines(reader, place, {
		direction: "DESC",
		limit: before + 1,
		line: line === void 0 ? void 0 : `<= ${line}`
	});
	const beyond = line === void 0 ? {
		rows: [],
		more: false
	} : await readLines(reader, place, {
		direction: "ASC",
		limit: after,
		line: `> ${line}`
	});
	return {
		step: {
			id,
			name,
			number
		},
		lines: [...upTo.rows.reverse(), ...beyond.rows].map(lineOf),
		moreBefore: upTo.more,
		moreAfter: beyond.more
	};
}
async function* logText(reader, place, withTimes) {
	const select = (statement) => [`toUInt32OrZero(${reader.table.ownAttribute(statement, PART)}) AS part`];
	let isFirst = true;
	for (let after, more = true; more;) {
		const page = await readLines(reader, place, {
			direction: "ASC",
			limit: MAX.lines,
			after,
			select
		});
		let text = "";
		for (const { position, text: body, part } of page.rows) {
			if (isFirst || part === 0) {
				const stamp = withTimes ? `${formatTime(BigInt(position.time)).slice(0, -3)}Z ` : "";
				text += (isFirst ? "" : "\n") + stamp;
			}
			text += body;
			isFirst = false;
		}
		yield text;
		({last: after, more} = page);
	}
	if (!isFirst) yield "\n";
}
// src/serve/store/jobs/failure-from-lines.ts
const MAX_FAILED_STEPS = 5;
const MAX_PAGES = 10;
async function lastPages(reader, place) {
	const pages = [];
	let after;
	for (let bytes = 0, more = true; more && bytes < 8388608 && pages.length < MAX_PAGES;) {
		const page = await readLines(reader, place, {
			direction: "DESC",
			limit: MAX.lines,
			after
		});
		pages.unshift(page.rows.reverse());
		bytes += page.rows.reduce((sum, { text }) => sum + text.length, 0);
		({last: after, more} = page);
	}
	return pages;
}
async function explainStep(reader, place, end) {
	const { StepLog } = await import("./failure-analysis.js").then((n) => n.step_log_exports);
	const log = new StepLog();
	let next = 1;
	for (const rows of await lastPages(reader, place)) {
		for (const { position, text } of rows) {
			const line = position.line || next;
			log.add(line, text);
			next = line + text.split("\n").length;
		}
		await setImmediate();
	}
	return log.explain(end);
}
async function toleratedFailures(reader, job, steps) {
	const explained = [];
	for (const step of steps.filter(({ result, errors }) => result === "success" && errors > 0).slice(-5)) {
		const place = {
			...job,
			step: step.id
		};
		const { rows } = await readLines(reader, place, {
			direction: "DESC",
			limit: 1
		});
		if (rows[0]?.text.startsWith("##[error]")) explained.push({
			step,
			tolerated: true,
			failure: await explainStep(reader, place, "failed")
		});
	}
	return explained;
}
function suspects(steps, jobResult) {
	const named = steps.filter(({ id }) => id);
	const unfinished = named.filter(({ result }) => !result || result === "error");
	if (jobResult === "error" && unfinished.length > 0) return unfinished;
	const alike = named.filter(({ result }) => result === jobResult);
	const unsuccessful = named.filter(({ result }) => result !== "success" && result !== "skip");
	return alike.length > 0 ? alike : unsuccessful;
}
async function failureFromLines(anyReader, { key, result, first, last, labels }) {
	const reader = anyReader.within(labels[FIELDS.repo] ?? "");
	const period = {
		since: BigInt(first) > 86400000000000n ? BigInt(first) - DAY_NS : 0n,
		until: BigInt(last) + DAY_NS
	};
	const all = await stepsOf(reader, key, period);
	const steps = suspects(all, result).slice(0, MAX_FAILED_STEPS);
	const end = result === "error" ? "runner-died" : result === "cancellation" ? "cancelled" : "failed";
	const explained = [];
	for (const step of steps.length > 0 ? steps : [void 0]) {
		const failure = await explainStep(reader, {
			job: key,
			step: step?.id ?? "",
			period
		}, end);
		explained.push({
			step,
			failure
		});
	}
	if (steps[0] && explained[0].failure.onlyReports) explained.unshift(...await toleratedFailures(reader, {
		job: key,
		period
	}, all.slice(0, all.indexOf(steps[0]))));
	const { step, failure } = stepThatFailedJob(explained) ?? explained[0];
	const attributes = failureAttributes(failure);
	return {
		summary: String(attributes[FAILURE.summary]),
		excerpt: String(attributes[FAILURE.excerpt] ?? ""),
		kind: failure.kind,
		fingerprint: failure.fingerprint,
		step: step && {
			id: step.id,
			name: step.name
		},
		line: step && failure.cause[0]?.line
	};
}
// src/serve/store/read/jobs.ts
const JOB_SORTS = {
	start: ["start_ns", "Int64"],
	duration: ["toInt64(duration * 1000)", "Int64"],
	queued: [`toInt64(${QUEUED} * 1000)`, "Int64"],
	lines: ["lines", "Int64"],
	errors: ["errors", "Int64"],
	repo: ["lowerUTF8(repo)", "String"],
	job: ["lowerUTF8(job_name)", "String"],
	result: ["result", "String"]
};
async function selectJobs(reader, { statement }, rest) {
	return (await reader.select(`SELECT ${JOB_ROW} FROM ${rest}`, statement.parameters)).map((row) => jobOf(row, reader.jobs));
}
function readCursor(cursor, order, type) {
	const isWhole = (text) => /^-?\d{1,19}$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text);
	const [given, ...values] = cursor.split(".").map((part) => Buffer.from(part, "base64url").toString());
	if (given === order && values.length === 3 && isWhole(values[1]) && (type === "String" || isWhole(values[0]))) return values;
	throw new UsageError("The cursor is not one that this server gave out for this order.");
}
async function firstMatches(reader, selection, keys) {
	if (keys.length === 0 || isAboutJobs(selection.query)) return new Map();
	const { table } = reader;
	const { job, step, time, line, event } = table.columns;
	const { statement, where } = reader.begin(selection);
	const rows = await reader.select(`SELECT ${job} AS key, argMin((${positionSql(table)}, ${step}), (${time}, ${line})) AS found FROM ${table.name}
    WHERE ${where} AND ${job} IN ${statement.bind(keys)} AND ${event} = '' GROUP BY key`, statement.parameters);
	return new Map(rows.map(({ key, found: [place, step] }) => [key, {
		ref: encodePosition(positionOf(place)),
		step,
		line: place[1]
	}]));
}
async function listJobs(reader, selection, { limit, sort = "start", ascending = false, cursor }) {
	const [expression, type] = JOB_SORTS[sort];
	const order = `${sort} ${ascending ? "ASC" : "DESC"}`;
	const last = cursor && readCursor(cursor, order, type);
	const { statement, from } = await reader.beginJobs(selection, { whole: true });
	const value = type === "String" ? expression : `ifNull(${expression}, ${ascending ? 2n ** 62n : -1})`;
	const after = last ? `(${value}, start_ns, key) ${ascending ? ">" : "<"} (${statement.bind(last[0], type)}, ${statement.bind(last[1], "Int64")}, ${statement.bind(last[2])})` : "1";
	const [picked] = await reader.select(`SELECT count() AS total, arrayMap(each -> (toString(each.1), toString(each.2), each.3),
      arraySlice(${ascending ? "arrayPartialSort" : "arrayPartialReverseSort"}(${limit + 1}, groupArrayIf((${value}, start_ns, key), ${after})), 1, ${limit + 1})) AS page
    FROM ${from}`, statement.parameters);
	const page = picked.page.slice(0, limit);
	const keys = page.map(([, , key]) => key);
	const jobs = await jobsByKey(reader, keys, {
		since: selection.since,
		until: selection.until
	});
	const matches = await firstMatches(reader, selection, keys);
	const next = picked.page.length > limit ? [order, ...page.at(-1)] : void 0;
	return {
		jobs: jobs.map((job) => ({
			...job,
			match: matches.get(job.key)
		})),
		total: picked.total,
		next: next?.map((part) => Buffer.from(part).toString("base64url")).join("."),
		...await reader.catchUp()
	};
}
async function jobsByKey(reader, keys, period) {
	if (keys.length === 0) return [];
	const begun = await reader.beginJobs(period, {
		whole: true,
		keys
	});
	const jobs = await selectJobs(reader, begun, `${begun.from} AND key IN ${begun.statement.bind(keys)}`);
	const byKey = new Map(jobs.map((job) => [job.key, job]));
	return keys.flatMap((key) => byKey.get(key) ?? []);
}
async function failureOf(reader, row) {
	if (![
		"failure",
		"error",
		"cancellation"
	].includes(row.result)) return void 0;
	const [indexed] = await jobsByKey(reader, [row.key]);
	return indexed?.failure ?? failureFromLines(reader, row);
}
async function jobByKey(reader, key) {
	const { table } = reader;
	const { statement, where } = reader.begin();
	const summary = summarySql(table, statement, `${where} AND ${table.columns.job} = ${statement.bind(key)}`);
	const [row] = await reader.select(`SELECT ${SUMMARY_ROW}, origin FROM (${summary})`, statement.parameters);
	if (!row) throw new NotFoundError("There is no such job. It may have expired.");
	const [labels] = await reader.resources([row.origin]);
	row.labels = labels;
	const job = jobOf(row, reader.jobs);
	const failure = job.failure ?? await failureOf(reader, row);
	return {
		...job,
		failure: failure && {
			...failure,
			step: failure.step ?? await stepThatPrinted(reader, key, failure)
		}
	};
}
async function jobDetail(reader, key) {
	return {
		job: await jobByKey(reader, key),
		steps: await stepsOf(reader, key)
	};
}
// src/serve/store/read/failures.ts
const MAX_VALUES$1 = 5;
const FAILURE_SORTS = {
	jobs: "count()",
	lost: "secondsLost",
	last: "max(end_ns)",
	first: "min(end_ns)"
};
function rerunsSql(fromAll) {
	return `LEFT ANY JOIN (
    SELECT ${RERUN_KEY} AS rerun_key, maxIf(start_ns, ${PASSED}) AS passed_ns, max(start_ns) AS ran_ns
    FROM ${fromAll} AND (${PASSED} OR ${FAILED}) GROUP BY rerun_key
  ) AS later USING (rerun_key)`;
}
function topSql(column) {
	const sums = `sumMapIf([toString(${column})], [toInt64(1)], ${column} != '')`;
	return `arraySlice(arraySort(pair -> (-pair.2, pair.1), arrayZip(${sums}.1, ${sums}.2)), 1, ${MAX_VALUES$1})`;
}
async function listFailures(reader, selection, limit, sort = "jobs") {
	const { interval, times, indexSql } = await jobBuckets(reader, selection);
	const { statement, from, fromAll } = await reader.beginJobs(selection);
	const failed = `fingerprint != '' AND ${namesOutcome(selection.query) ? `NOT ${PASSED}` : FAILED}`;
	const rows = await reader.select(`SELECT fingerprint, argMax(key, end_ns) AS latestJob, count() AS jobs,
      sumMap([${indexSql("end_ns")}], [toInt64(1)]) AS buckets,
      toString(min(end_ns)) AS first, toString(max(end_ns)) AS last,
      [${[
		"repo",
		"branch",
		"job_name"
	].map(topSql).join()}] AS tops,
      uniqExactIf(repo, repo != '') AS repositoryCount, uniqExactIf(branch, branch != '') AS branchCount,
      countIf(ran_ns > start_ns) AS reruns, countIf(passed_ns > start_ns) AS passedOnRerun,
      round(sum(ifNull(duration, (end_ns - start_ns) / 1e9)), 3) AS secondsLost,
      count() OVER () AS groupCount, sum(count()) OVER () AS jobCount
    FROM (
      SELECT key, fingerprint, start_ns, end_ns, duration, repo, branch, job_name, ${RERUN_KEY} AS rerun_key
      FROM ${from} AND ${failed}
    ) AS failed ${rerunsSql(fromAll)}
    GROUP BY fingerprint ORDER BY ${FAILURE_SORTS[sort]} DESC, max(end_ns) DESC, fingerprint LIMIT ${limit}`, statement.parameters);
	const latest = await jobsByKey(reader, rows.map(({ latestJob }) => latestJob), {
		since: selection.since,
		until: selection.until
	});
	const failures = new Map(latest.map(({ key, failure }) => [key, failure]));
	const counts = (pairs = []) => pairs.map(([value, count]) => ({
		value,
		count
	}));
	const groupOf = (row) => {
		const { summary = "", excerpt = "", kind = "" } = failures.get(row.latestJob) ?? {};
		const [indexes, amounts] = row.buckets;
		return {
			fingerprint: row.fingerprint,
			summary,
			excerpt,
			kind,
			latestJob: row.latestJob,
			jobs: row.jobs,
			trend: times.map((_, index) => amounts[indexes.indexOf(index)] ?? 0),
			first: formatTime(BigInt(row.first)),
			last: formatTime(BigInt(row.last)),
			repositories: counts(row.tops[0]),
			repositoryCount: row.repositoryCount,
			branches: counts(row.tops[1]),
			branchCount: row.branchCount,
			jobNames: counts(row.tops[2]),
			reruns: row.reruns,
			passedOnRerun: row.passedOnRerun,
			secondsLost: row.secondsLost
		};
	};
	return {
		failures: rows.map(groupOf),
		total: rows[0]?.groupCount ?? 0,
		jobs: rows[0]?.jobCount ?? 0,
		interval,
		times,
		...await reader.catchUp()
	};
}
// src/serve/store/read/explain.ts
const MAX_ALIKE = 3e3;
const MAX_PASSES_EACH = 1e3;
const PAST_JOB = `key, repo, workflow, job_name AS name, if(matrix = '{}', '', matrix) AS matrixText, branch, sha, trigger, runner, node,
  start_ns, intDiv(start_ns, 1000000) AS start, ${RERUN_KEY} AS rerun_key, toString(rerun_key) AS rerunKey, failure_step_name AS step`;
function pastJobOf(reader, row) {
	const step = row.step || (reader.jobs.failureOf(row.key)?.step?.name ?? "");
	return {
		...row,
		matrix: row.matrixText,
		step,
		passedLater: Boolean(row.passedLater)
	};
}
async function defaultBranchOf(reader, repo) {
	const { statement, fromAll } = await reader.beginJobs();
	const [found] = await reader.select(`SELECT argMaxIf(default_branch, start_ns, default_branch != '' AND position(default_branch, '***') = 0) AS named,
      argMaxIf(branch, start_ns, trigger = 'schedule') AS scheduled,
      argMaxIf(branch, start_ns, branch IN ('main', 'master') AND NOT startsWith(trigger, 'pull_request')) AS usual
    FROM ${fromAll} AND repo = ${statement.bind(repo)}`, statement.parameters);
	const { named, scheduled, usual } = found;
	const name = named || scheduled || usual;
	return name ? {
		name,
		assumed: !named && !scheduled
	} : void 0;
}
async function historyOf(reader, job, failure) {
	const label = (field) => job.attributes[FIELDS[field]] ?? "";
	const { fingerprint, kind } = failure;
	const isBare$1 = isBare(failure.summary);
	const defaultBranch = await defaultBranchOf(reader, label("repo"));
	const { statement, fromAll } = await reader.beginJobs();
	const bound = (field) => statement.bind(label(field));
	const isThis = `key = ${statement.bind(job.key)}`;
	const sameName = `repo = ${bound("repo")} AND workflow = ${bound("workflow")} AND job_name = ${bound("job")}`;
	const distance = `abs(start - ${Date.parse(job.start)})`;
	const failed = await reader.select(`SELECT * EXCEPT (start_ns, rerun_key, passed_ns, ran_ns), passed_ns > start_ns AS passedLater FROM (
      SELECT ${PAST_JOB} FROM ${fromAll} AND (${isThis} OR (fingerprint = ${statement.bind(fingerprint)} AND ${isBare$1 ? sameName : "1"}))
      ORDER BY ${isThis} DESC, ${distance} LIMIT 3001
    ) AS alike ${rerunsSql(fromAll)}`, statement.parameters);
	const own = failed.find(({ key }) => key === job.key);
	if (!own) return void 0;
	const passes = await reader.select(`SELECT * EXCEPT (start_ns, rerun_key) FROM (
      SELECT ${PAST_JOB} FROM ${fromAll} AND ${PASSED} AND ${sameName}
      ORDER BY ${distance}
      LIMIT ${MAX_PASSES_EACH} BY multiIf(branch = ${bound("branch")}, 1, branch = ${statement.bind(defaultBranch?.name ?? "")}, 2, 3)
    )`, statement.parameters);
	return {
		job: pastJobOf(reader, own),
		fingerprint,
		kind,
		isBare: isBare$1,
		defaultBranch,
		alike: failed.filter((row) => row !== own).map((row) => pastJobOf(reader, row)),
		isCut: failed.length > MAX_ALIKE,
		passes: passes.map((row) => pastJobOf(reader, row))
	};
}
async function explainJob(reader, key) {
	const job = await jobByKey(reader, key);
	const { failure, result } = job;
	if (!failure || result === "cancellation" && failure.kind !== "timeout") return { job };
	const history = await historyOf(reader, job, failure);
	return {
		job,
		verdict: history ? verdictOf(history) : {
			...UNKNOWN,
			evidence: []
		},
		...await reader.catchUp()
	};
}
// src/serve/store/read/job-statistics.ts
const WHOLE_PERIOD = -1;
const DEPTHS = {
	all: 0,
	workflow: 1,
	job: 2
};
function percentilesOf([median, p95]) {
	const rounded = (seconds) => Math.round(seconds * 1e3) / 1e3;
	return median === null || p95 === null ? void 0 : {
		median: rounded(median),
		p95: rounded(p95)
	};
}
function figuresOf(figures) {
	if (!figures) return {
		jobs: 0,
		passed: 0,
		failed: 0
	};
	const [, jobs, passed, failed, duration, queued] = figures;
	return {
		jobs,
		passed,
		failed,
		failureRate: passed + failed > 0 ? failed / (passed + failed) : void 0,
		duration: percentilesOf(duration),
		queued: percentilesOf(queued)
	};
}
async function jobStatistics(reader, selection, limit) {
	const { interval, times, indexSql } = await jobBuckets(reader, selection);
	const { statement, from } = await reader.beginJobs(selection, { whole: true });
	const percentiles = (seconds, condition) => `quantilesExactInclusiveIf(0.5, 0.95)(ifNull(${seconds}, 0), isNotNull(${seconds}) AND ${condition})`;
	const rows = await reader.select(`SELECT depth, names.1 AS repo, names.2 AS workflow, names.3 AS job,
      groupArray((bucket, amount, passes, fails, durations, waits)) AS figures
    FROM (
      SELECT depth, bucket,
        (if(depth > 0, toString(repo), ''), if(depth > 0, toString(workflow), ''), if(depth > 1, toString(job_name), '')) AS names,
        count() AS amount, countIf(passed) AS passes, countIf(failed) AS fails,
        ${percentiles("duration", "(passed OR failed)")} AS durations, ${percentiles("queued", "1")} AS waits
      FROM (
        SELECT repo, workflow, job_name, duration, ${QUEUED} AS queued, ${PASSED} AS passed, ${FAILED} AS failed,
          ${indexSql("start_ns")} AS own_bucket
        FROM ${from}
      ) ARRAY JOIN [${Object.values(DEPTHS).join()}] AS depth ARRAY JOIN [own_bucket, ${WHOLE_PERIOD}] AS bucket
      GROUP BY depth, names, bucket
    ) GROUP BY depth, names ORDER BY max(amount) DESC, names LIMIT ${limit} BY depth`, statement.parameters);
	const seriesOf = (figures = []) => {
		const inBucket = (index) => figuresOf(figures.find(([bucket]) => bucket === index));
		return {
			...inBucket(WHOLE_PERIOD),
			buckets: times.map((_, index) => inBucket(index))
		};
	};
	const at = (wanted) => rows.filter(({ depth }) => depth === wanted);
	return {
		interval,
		times,
		all: seriesOf(at(DEPTHS.all)[0]?.figures),
		workflows: at(DEPTHS.workflow).map(({ repo, workflow, figures }) => ({
			repo,
			workflow,
			...seriesOf(figures)
		})),
		jobs: at(DEPTHS.job).map(({ repo, workflow, job, figures }) => ({
			repo,
			workflow,
			job,
			...seriesOf(figures)
		})),
		...await reader.catchUp()
	};
}
// src/serve/store/read/runs.ts
const MAX_JOBS_OF_RUN = 5e3;
const MAX_LATER_JOBS = 1e3;
function queryOf(fields) {
	return {
		kind: "and",
		terms: Object.entries(fields).flatMap(([field, value]) => value === void 0 ? [] : [{
			kind: "match",
			attribute: FIELDS[field],
			pattern: [foldCase(value)]
		}])
	};
}
const field$1 = (job, name) => job.attributes[FIELDS[name]] ?? "";
const attemptOf = (job) => Number(field$1(job, "attempt")) || 1;
async function latestJobs(reader, query, limit, condition = "1") {
	const begun = await reader.beginJobs({ query }, { whole: true });
	return selectJobs(reader, begun, `${begun.from} AND ${condition} ORDER BY start_ns DESC, key LIMIT ${limit}`);
}
async function jobsOfRun(reader, job) {
	if (!field$1(job, "run")) return [job];
	return (await latestJobs(reader, queryOf({
		repo: field$1(job, "repo"),
		run: field$1(job, "run")
	}), MAX_JOBS_OF_RUN)).reverse();
}
async function runDetail(reader, run, repo, attempt) {
	const [latest] = await latestJobs(reader, queryOf({
		repo,
		run
	}), 1);
	if (!latest) throw new NotFoundError("There is no such run. It may have expired.");
	const all = await jobsOfRun(reader, latest);
	const attempts = [...new Set(all.map(attemptOf))].sort((a, b) => a - b);
	const jobs = all.filter((job) => attempt === void 0 || attemptOf(job) === attempt);
	if (jobs.length === 0) throw new NotFoundError(`That attempt is not stored. There are ${attempts.join(", ")}.`);
	return {
		repo: field$1(latest, "repo"),
		run,
		attempts,
		jobs,
		...await reader.catchUp()
	};
}
function hasFailed({ result, failure }) {
	return result === "failure" || result === "error" || failure?.kind === "timeout";
}
function isSameJob(one, other) {
	const differs = ([name, value]) => name.startsWith("github.matrix.") && (other.attributes[name] ?? value) !== value;
	return field$1(one, "workflow") === field$1(other, "workflow") && field$1(one, "job") === field$1(other, "job") && !Object.entries(one.attributes).some(differs);
}
function asOfAttempt(jobs, attempt = 1e400) {
	const known = jobs.filter((job) => attemptOf(job) <= attempt);
	const rank = (job) => hasFailed(job) ? 0 : job.failure ? 1 : 2;
	return known.filter((job) => !known.some((later) => attemptOf(later) > attemptOf(job) && isSameJob(job, later))).sort((one, other) => rank(one) - rank(other));
}
async function latestFailure(reader, query) {
	const [failed] = await latestJobs(reader, query, 1, FAILED);
	if (!failed) return void 0;
	const jobs = asOfAttempt(await jobsOfRun(reader, failed), attemptOf(failed));
	const ofRepository = {
		kind: "and",
		terms: [query, queryOf({ repo: field$1(failed, "repo") })]
	};
	const later = `${PASSED} AND start_ns > ${Date.parse(failed.start)} * 1000000`;
	const passed = await latestJobs(reader, ofRepository, MAX_LATER_JOBS, later);
	const passes = jobs.filter(hasFailed).map((job) => passed.findLast((each) => each.start > job.start && isSameJob(job, each)));
	return {
		found: "run",
		jobs,
		passedSince: passes.every((job) => job !== void 0) ? passes.sort((one, other) => one.start < other.start ? 1 : -1)[0] : void 0,
		...await reader.catchUp()
	};
}
async function findBranchFailure(reader, branch, repo) {
	const query = queryOf({
		repo,
		branch: branch.replace(/^refs\/heads\//, "")
	});
	const found = await latestFailure(reader, query);
	if (found) return found;
	throw new NotFoundError((await latestJobs(reader, query, 1)).length > 0 ? "No stored job of that branch has failed." : "No job of that branch is stored. Check its name and repository.");
}
async function findJobs(reader, target) {
	const notes = await reader.catchUp();
	const byKey = await jobsByKey(reader, [target]);
	if (byKey.length > 0) return {
		found: "job",
		jobs: byKey,
		...notes
	};
	const readings = fieldsNamedBy(target.trim());
	for (const text of readings) {
		const query = parseSearch(text);
		const [latest] = await latestJobs(reader, query, 1);
		if (!latest) continue;
		if (/\bjob_id:\d/.test(text)) return {
			found: "job",
			jobs: [latest],
			...notes
		};
		const failure = /\brun:/.test(text) ? void 0 : await latestFailure(reader, query);
		if (failure) return failure;
		const attempt = /\battempt:/.test(text) ? attemptOf(latest) : void 0;
		return {
			found: "run",
			jobs: asOfAttempt(await jobsOfRun(reader, latest), attempt),
			...notes
		};
	}
	throw new NotFoundError(readings.length > 0 ? "No such job or run is stored. It may have expired, or not have been shipped or imported." : "That names no stored job. Give a job's or a run's URL or id.");
}
// src/serve/store/read/seen.ts
const MAX_JOBS = 50;
const MAX_VALUES = 10;
const MAX_PIECES = 12;
const MAX_PIECE_LENGTH = 200;
const MAX_TEXT_LENGTH = 2e3;
const SLACK_BYTES = 300;
const MAX_RECORDS$1 = 5e5;
const MAX_CANDIDATES = 2e4;
const DIMENSIONS = [
	FIELDS.branch,
	FIELDS.runner,
	FIELDS.repo
];
const newestOf = ({ place: [time] }) => BigInt(time);
function candidatesSql({ table }, records) {
	const { job, time, body } = table.columns;
	return `SELECT key, text, argMax(source, moment) AS origin, uniqExact(identity) AS amount, toString(min(moment)) AS earliest,
      argMax(position, moment) AS place, sum(count()) OVER () AS rowsRead
    FROM (
      SELECT ${job} AS key, leftUTF8(${body}, ${MAX_TEXT_LENGTH}) AS text, ${table.resource} AS source, ${time} AS moment,
        ${positionSql(table)} AS position, sipHash64(position.3, position.4) AS identity
      FROM ${table.name} WHERE ${records}
    ) GROUP BY key, text, if(key = '', sipHash64(source), 0) ORDER BY max(moment) DESC LIMIT ${MAX_CANDIDATES}`;
}
async function candidateAt(reader, position) {
	const { statement, where } = reader.begin(momentOf(position));
	const records = `${where} AND ${comparePosition(reader.table, statement, BY_TIME, "=", position)}`;
	const [found] = await reader.select(candidatesSql(reader, records), statement.parameters);
	if (!found) throw new NotFoundError(NO_SUCH_RECORD);
	return found;
}
function candidatesLike(reader, text, pattern) {
	const { sortedBy, columns } = reader.table;
	const pieces = pattern.slice(0, MAX_PIECES).map((piece) => foldCase([...piece].slice(0, MAX_PIECE_LENGTH).join("")));
	const { statement, where } = reader.begin({ query: {
		kind: "text",
		pattern: pieces
	} });
	const isShort = text.length < SLACK_BYTES && !text.includes("\n");
	const longest = Buffer.byteLength(text) + SLACK_BYTES * (pattern.length - .9);
	const records = `${where} AND ${isShort ? `length(${columns.body}) <= ${Math.round(longest)}` : "1"} ORDER BY ${sortedBy} DESC LIMIT ${MAX_RECORDS$1}`;
	return reader.select(candidatesSql(reader, records), statement.parameters);
}
async function rerunsOf(reader, keys) {
	if (keys.length === 0) return new Map();
	const { statement, fromAll } = await reader.beginJobs();
	const rows = await reader.select(`SELECT key, if(passed_ns > start_ns, 'passed', 'failed') AS rerun FROM (
      SELECT key, start_ns, ${RERUN_KEY} AS rerun_key FROM ${fromAll} AND key IN ${statement.bind(keys)} AND NOT ${PASSED}
    ) AS unpassed ${rerunsSql(fromAll)} WHERE ran_ns > start_ns`, statement.parameters);
	return new Map(rows.map(({ key, rerun }) => [key, rerun]));
}
function commonest(amounts) {
	const sums = new Map();
	for (const [value, amount] of amounts) if (value) sums.set(value, (sums.get(value) ?? 0) + amount);
	return [...sums].map(([value, count]) => ({
		value,
		count
	})).sort((one, other) => other.count - one.count || (one.value < other.value ? -1 : 1)).slice(0, MAX_VALUES);
}
async function seenBefore(reader, position) {
	const own = await candidateAt(reader, position);
	const [pattern, form] = [stableParts(own.text), normalForm(own.text)];
	const candidates = await candidatesLike(reader, own.text, pattern);
	const same = candidates.filter(({ text }) => normalForm(text) === form);
	if (!same.some(({ key, text }) => key === own.key && text === own.text)) same.push(own);
	const byJob = new Map();
	for (const { key, amount, place } of same.filter(({ key }) => key)) {
		if (!byJob.has(key)) byJob.set(key, {
			ref: encodePosition(positionOf(place)),
			count: 0
		});
		byJob.get(key).count += amount;
	}
	const keys = [...byJob.keys()].slice(0, MAX_JOBS);
	const reruns = await rerunsOf(reader, keys);
	const jobs = (await jobsByKey(reader, keys)).sort((one, other) => one.start < other.start ? 1 : -1).map((job) => ({
		...job,
		...byJob.get(job.key),
		rerun: reruns.get(job.key)
	}));
	const labels = await reader.resources(same.map(({ origin }) => origin), DIMENSIONS);
	const [branches, runners, repositories] = DIMENSIONS.map((name) => commonest(same.map(({ amount }, index) => [labels[index][name], amount])));
	return {
		pattern,
		atLeast: candidates.length === MAX_CANDIDATES || candidates[0]?.rowsRead === MAX_RECORDS$1 || void 0,
		count: same.reduce((sum, { amount }) => sum + amount, 0),
		jobCount: byJob.size,
		first: formatTime(same.map(({ earliest }) => BigInt(earliest)).reduce((a, b) => a < b ? a : b)),
		last: formatTime(same.map(newestOf).reduce((a, b) => a > b ? a : b)),
		branches,
		runners,
		repositories,
		jobs
	};
}
// src/query/search/read-search.ts
const WORDS_OF_A_LINE = 4;
const SHORTEST_ID = 7;
const MAX_IDS = 3;
function isDeliberate(query) {
	const leaves = leavesOf(query).map(({ leaf }) => leaf);
	const words = leaves.filter(({ kind }) => kind === "text").length;
	return leaves.some(isKnownField) && words < 3;
}
function findsItself(query, body) {
	return compilePredicate(query)({
		body,
		severity: 9,
		attribute: () => void 0
	});
}
async function firstFound(queries, finds) {
	for (const q of queries) if (await finds(q)) return q;
}
async function withIds(typed, finds) {
	const words = [...typed.matchAll(/(?:\\.|"(?:\\.|[^\\"])*"|\((?:\\.|[^\\)])*\)|\S)+/gs)];
	const ids = words.filter(([word]) => (word.length >= SHORTEST_ID || words.length === 1) && fieldsNamedBy(word).length > 0);
	let q = typed;
	for (const { 0: word, index } of ids.slice(0, MAX_IDS).reverse()) {
		if (words.length > 1 && await finds(typed)) break;
		const fields = await firstFound(fieldsNamedBy(word), finds);
		if (!fields) continue;
		const isText = await finds(phraseOf(word));
		if (isText && word.length < SHORTEST_ID) continue;
		const either = isText ? `${fields} OR ${phraseOf(word)}` : fields;
		const term = words.length > 1 && either.includes(" ") ? `(${either})` : either;
		q = q.slice(0, index) + term + q.slice(index + word.length);
	}
	return q;
}
function otherReadings(typed, query) {
	const [bare, straight] = [undecorated(typed), straightenQuotes(typed)];
	const plain = (text) => text.trim() ? [{
		q: phraseOf(text),
		message: "It was read as plain text."
	}] : [];
	return [
		...!query || !isDeliberate(query) && !findsItself(query, typed) || /\S\s*\n\s*\S/.test(typed) ? plain(typed) : [],
		...bare === typed ? [] : plain(bare),
		...straight === typed ? [] : [{
			q: straight,
			message: "Its curly quotes were read as straight ones."
		}]
	];
}
async function readSearch(typed, exists) {
	const { query, mistake } = tryParse(typed);
	if (typed.length > 8192) throw mistake;
	const answers = new Map();
	const finds = async (text) => {
		const parsed = answers.has(text) ? void 0 : tryParse(text).query;
		if (parsed) answers.set(text, await exists(parsed));
		return answers.get(text) ?? false;
	};
	const isLine = typed.trim().split(/\s+/).length >= WORDS_OF_A_LINE;
	for (const other of otherReadings(typed, query)) {
		if (!await finds(other.q)) continue;
		if (query && await finds(typed)) {
			if (findsItself(query, typed)) return { query };
			if (!isLine) return {
				query,
				hints: [{
					...other,
					message: "Some lines hold this very text."
				}]
			};
		}
		return {
			query: parseSearch(other.q),
			readAs: other
		};
	}
	if (!query) throw mistake;
	const q = await withIds(typed, finds);
	const named = q === typed ? void 0 : tryParse(q).query;
	return named ? {
		query: named,
		readAs: {
			q,
			message: "It names a run, a job or a commit."
		}
	} : { query };
}
// src/serve/api/parameters.ts
const SELECTION = [
	"q",
	"since",
	"until"
];
async function withSelection(reader, { q = "", since, until, cursor }, answer, isEmpty) {
	const period = parsePeriod(since, until);
	const selectionOf = async (query) => {
		if (namesOutcome(query)) await reader.catchUp();
		return {
			query,
			...period
		};
	};
	const { query, ...notes } = await readSearch(q, async (each) => anyRecord(reader, await selectionOf(each)));
	const found = await answer(await selectionOf(query));
	const hints = !cursor && isEmpty?.(found) ? hintsFor(q) : [];
	return {
		...found,
		...notes,
		...hints.length > 0 && { hints }
	};
}
function required(given, name) {
	const value = given[name];
	if (!value) throw new UsageError(`The parameter ${name} is missing.`);
	return value;
}
function wholeOf(given, name, min, max) {
	const text = given[name];
	return text ? parseWhole(text, name, min, max) : void 0;
}
function limitOf(given, usual, max) {
	return wholeOf(given, "limit", 1, max) ?? usual;
}
function choiceOf(given, name, choices) {
	const text = given[name];
	if (!text) return void 0;
	if (Object.hasOwn(choices, text)) return text;
	throw new UsageError(`${name} is "${text}". Write one of ${Object.keys(choices).join(", ")}.`);
}
function fieldsOf(given) {
	const fields = required(given, "by").split(",");
	if (fields.length > MAX.fields) throw new UsageError(`by names more than ${MAX.fields} fields.`);
	return fields;
}
const cursorOf = ({ cursor }) => cursor ? decodePosition(cursor, "The cursor") : void 0;
const refOf = (given) => decodePosition(required(given, "ref"), "The ref");
// src/serve/api/logs.ts
const USUAL_LINES = 20;
const MAX_LINE = 2 ** 32 - 1;
const MAX_NAME_LENGTH = 120;
var Download = class {
	name;
	text;
	constructor(title, text) {
		const words = title.match(/[a-z\d_]+/gi) ?? ["job"];
		this.name = `${words.join("-").slice(0, MAX_NAME_LENGTH)}.log`;
		this.text = text;
	}
};
async function downloadLog(reader, given) {
	const withTimes = parseSwitch(given.timestamps || "false", "timestamps");
	const { job, steps } = await jobDetail(reader, required(given, "job"));
	const step = given.step ? stepNamed(steps, given.step) : void 0;
	return new Download([...[
		FIELDS.repo,
		FIELDS.run,
		FIELDS.job
	].map((name) => job.attributes[name]), step?.name].join(" "), logText(reader, {
		job: job.key,
		step: step?.id
	}, withTimes));
}
async function readAround(reader, given) {
	const line = wholeOf(given, "line", 1, MAX_LINE);
	const before = wholeOf(given, "before", 0, MAX.records) ?? USUAL_LINES;
	const after = wholeOf(given, "after", 0, MAX.records) ?? USUAL_LINES;
	const { job, steps } = await jobDetail(reader, required(given, "job"));
	const failed = steps.find(({ id }) => id === job.failure?.step?.id);
	const printing = steps.filter(({ lines }) => lines > 0);
	if (line !== void 0 && !given.step && !failed && printing.length > 1) throw new UsageError("Lines are numbered within a step, so give the step too.");
	const step = given.step ? stepNamed(steps, given.step) : failed ?? printing.findLast(({ id }) => id) ?? printing[0];
	if (!step) throw new NotFoundError("The job has no lines.");
	const cause = step === failed ? job.failure?.line : void 0;
	return linesAround(reader, job.key, step, {
		line: line ?? cause,
		before,
		after
	});
}
// src/serve/api/api.ts
const MAX_ATTEMPT = 1e6;
const NAMED_ROUTES = {
	search: {
		parameters: [
			...SELECTION,
			"limit",
			"cursor"
		],
		answer: (reader, given) => withSelection(reader, given, (selection) => search(reader, selection, limitOf(given, 100, MAX.records), cursorOf(given)), ({ records }) => records.length === 0)
	},
	tail: {
		parameters: [
			...SELECTION,
			"limit",
			"cursor"
		],
		answer: (reader, given) => withSelection(reader, given, (selection) => tail(reader, selection, limitOf(given, MAX.records, MAX.records), cursorOf(given)))
	},
	histogram: {
		parameters: SELECTION,
		answer: (reader, given) => withSelection(reader, given, (selection) => histogram(reader, selection))
	},
	counts: {
		parameters: [
			...SELECTION,
			"by",
			"limit"
		],
		answer: (reader, given) => withSelection(reader, given, (selection) => countBy(reader, selection, fieldsOf(given), limitOf(given, 100, MAX.values)), ({ fields }) => fields[0].values.length === 0)
	},
	context: {
		parameters: ["ref", "lines"],
		answer: (reader, given) => context(reader, refOf(given), wholeOf(given, "lines", 0, MAX.context) ?? 5)
	},
	seen: {
		parameters: ["ref"],
		answer: (reader, given) => seenBefore(reader, refOf(given))
	},
	jobs: {
		parameters: [
			...SELECTION,
			"sort",
			"order",
			"limit",
			"cursor"
		],
		answer(reader, given) {
			const request = {
				sort: choiceOf(given, "sort", JOB_SORTS),
				ascending: choiceOf(given, "order", {
					desc: true,
					asc: true
				}) === "asc",
				limit: limitOf(given, 100, MAX.jobs),
				cursor: given.cursor
			};
			return withSelection(reader, given, (selection) => listJobs(reader, selection, request), ({ total }) => total === 0);
		}
	},
	"job-counts": {
		parameters: [
			...SELECTION,
			"by",
			"limit"
		],
		answer: (reader, given) => withSelection(reader, given, (selection) => countJobsBy(reader, selection, fieldsOf(given), limitOf(given, 100, MAX.values)))
	},
	"job-statistics": {
		parameters: [...SELECTION, "limit"],
		answer: (reader, given) => withSelection(reader, given, (selection) => jobStatistics(reader, selection, limitOf(given, 50, MAX.jobs)))
	},
	failures: {
		parameters: [
			...SELECTION,
			"sort",
			"limit"
		],
		answer: (reader, given) => withSelection(reader, given, (selection) => listFailures(reader, selection, limitOf(given, 100, MAX.jobs), choiceOf(given, "sort", FAILURE_SORTS)), ({ total }) => total === 0)
	},
	run: {
		parameters: [
			"run",
			"repo",
			"attempt"
		],
		answer: (reader, given) => runDetail(reader, required(given, "run"), given.repo || void 0, wholeOf(given, "attempt", 1, MAX_ATTEMPT))
	},
	find: {
		parameters: [
			"target",
			"branch",
			"repo"
		],
		answer(reader, { target, branch, repo }) {
			if (target && !branch && !repo) return findJobs(reader, target);
			if (branch && !target) return findBranchFailure(reader, branch, repo || void 0);
			throw new UsageError("Give either target, or branch and perhaps repo.");
		}
	},
	job: {
		parameters: ["job"],
		answer: (reader, given) => jobDetail(reader, required(given, "job"))
	},
	explain: {
		parameters: ["job"],
		answer: (reader, given) => explainJob(reader, required(given, "job"))
	},
	lines: {
		parameters: [
			"job",
			"step",
			"limit",
			"cursor"
		],
		answer: (reader, given) => stepLines(reader, required(given, "job"), given.step ?? "", limitOf(given, MAX.lines, MAX.lines), cursorOf(given))
	},
	around: {
		parameters: [
			"job",
			"step",
			"line",
			"before",
			"after"
		],
		answer: readAround
	},
	log: {
		parameters: [
			"job",
			"step",
			"timestamps"
		],
		answer: downloadLog
	}
};
const ROUTES = new Map(Object.entries(NAMED_ROUTES).map(([name, route]) => [`/api/v1/${name}`, route]));
function answer(route, reader, query) {
	for (const name of query.keys()) {
		if (route.parameters.includes(name)) continue;
		const hint = didYouMean(name, route.parameters) || ` There are ${route.parameters.join(", ")}.`;
		throw new UsageError(`There is no parameter "${name}".${hint}`);
	}
	return route.answer(reader, Object.fromEntries(query));
}
// src/serve/receive/json-slice.ts
const MAX_TOKENS = 2e5;
const MAX_CHILDREN = 1e6;
const MAX_DEPTH = 200;
const MAX_KEY_BYTES$1 = 100;
const [QUOTE, BACKSLASH, COMMA, COLON, OPEN_OBJECT, CLOSE_OBJECT, OPEN_ARRAY, CLOSE_ARRAY] = Buffer.from("\"\\,:{}[]");
const isSpace = (byte) => byte === 32 || byte === 10 || byte === 13 || byte === 9;
function skipSpace(bytes, at) {
	while (isSpace(bytes[at])) at++;
	return at;
}
function unexpected(bytes, at) {
	return new Error(at < bytes.length ? `it has an unexpected character at byte ${at}` : "it ends too soon");
}
var JsonSlice = class JsonSlice {
	text;
	start;
	end;
	tokens = 0;
	constructor(text, start) {
		this.text = text;
		this.start = start;
		this.end = this.findEnd();
	}
	static of(bytes) {
		const whole = new JsonSlice({
			bytes,
			children: 0
		}, skipSpace(bytes, 0));
		const rest = skipSpace(bytes, whole.end);
		if (rest < bytes.length) throw unexpected(bytes, rest);
		return whole;
	}
	get isNull() {
		return this.end - this.start === 4 && this.source === "null";
	}
	parse(what) {
		if (this.tokens > MAX_TOKENS) throw new Error(`${what} has more than ${plural(MAX_TOKENS / 2, "value")}`);
		return JSON.parse(this.source);
	}
	*items(what) {
		if (this.isNull) return;
		if (this.text.bytes[this.start] !== OPEN_ARRAY) throw new Error(`${what} must be an array`);
		yield* this.children(() => COMMA, CLOSE_ARRAY);
	}
	*members(what) {
		if (this.isNull) return;
		const { bytes } = this.text;
		if (bytes[this.start] !== OPEN_OBJECT) throw new Error(`${what} must be an object`);
		let name;
		for (const child of this.children(() => name === void 0 ? COMMA : COLON, CLOSE_OBJECT)) if (name !== void 0) {
			yield [name, child];
			name = void 0;
		} else if (bytes[child.start] !== QUOTE) throw unexpected(bytes, child.start);
		else name = child.end - child.start > MAX_KEY_BYTES$1 ? "" : child.parse("a name");
		if (name !== void 0) throw unexpected(bytes, this.end - 1);
	}
	get source() {
		return this.text.bytes.toString("utf8", this.start, this.end);
	}
	*children(separator, closer) {
		const { bytes } = this.text;
		let at = skipSpace(bytes, this.start + 1);
		for (let isFirst = true; bytes[at] !== closer; isFirst = false) {
			if (!isFirst && bytes[at++] !== separator()) throw unexpected(bytes, at - 1);
			if (++this.text.children > MAX_CHILDREN) throw new TooLargeError(`The request has more than ${plural(MAX_CHILDREN, "part")}. Send fewer at a time.`);
			const child = new JsonSlice(this.text, skipSpace(bytes, at));
			yield child;
			at = skipSpace(bytes, child.end);
		}
	}
	findEnd() {
		const { bytes } = this.text;
		const { length } = bytes;
		let at = this.start;
		const first = bytes[at];
		if (first !== QUOTE && first !== OPEN_OBJECT && first !== OPEN_ARRAY) {
			const scalar = /^(null|true|false|-?\d[\d.eE+-]*)/.exec(bytes.toString("latin1", at, at + 40));
			if (!scalar) throw unexpected(bytes, at);
			return at + scalar[0].length;
		}
		for (let depth = 0; at < length;) {
			const byte = bytes[at++];
			if (byte === QUOTE) {
				while (at < length && bytes[at] !== QUOTE) at += bytes[at] === BACKSLASH ? 2 : 1;
				if (at++ >= length) break;
			} else if (byte === COMMA) this.tokens++;
			else if (byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) depth--;
			else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) {
				this.tokens++;
				if (++depth > MAX_DEPTH) throw new Error(`it is nested more than ${MAX_DEPTH} deep`);
			}
			if (depth === 0) return at;
		}
		throw unexpected(bytes, length);
	}
};
// src/serve/receive/otlp-values.ts
const SEVERITY_OF_TEXT = new Map(Object.entries({
	trace: 1,
	debug: 5,
	warn: 13,
	warning: 13,
	error: 17,
	critical: 21,
	fatal: 21
}));
function severityOf(number, text) {
	return number || (SEVERITY_OF_TEXT.get(text.toLowerCase()) ?? 0);
}
// src/serve/receive/otlp-json.ts
function objectOf(value, what) {
	if (value === void 0 || value === null) return {};
	if (typeof value !== "object" || Array.isArray(value)) throw new Error(`${what} must be an object`);
	return value;
}
function field(object, name) {
	return object[name] ?? object[SNAKE_CASE.get(name) ?? name] ?? void 0;
}
const SNAKE_CASE = new Map("resourceSpans scopeSpans resourceLogs scopeLogs logRecords timeUnixNano observedTimeUnixNano severityNumber severityText eventName traceId spanId stringValue intValue boolValue doubleValue bytesValue arrayValue kvlistValue".split(" ").map((name) => [name, name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`)]));
function listOf(object, name) {
	const list = field(object, name) ?? [];
	if (!Array.isArray(list)) throw new Error(`${name} must be an array`);
	return list.map((item) => objectOf(item, `each of ${name}`));
}
function stringOf(object, name) {
	const text = field(object, name) ?? "";
	if (typeof text !== "string") throw new Error(`${name} must be a string`);
	return text.replace(/\p{Surrogate}/gu, "\uFFFD");
}
function bigintOf(object, name) {
	const value = field(object, name) ?? 0;
	if (Number.isInteger(value) || typeof value === "string" && /^-?\d{1,20}$/.test(value)) return BigInt(value);
	throw new Error(`${name} must be an integer`);
}
function valueOf(json, depth) {
	checkDepth(depth);
	const value = objectOf(json, "a body or an attribute's value");
	const has = (name) => field(value, name) !== void 0;
	const items = (name) => listOf(objectOf(field(value, name), name), "values");
	if (has("stringValue")) return stringOf(value, "stringValue");
	if (has("intValue")) return integerOf(bigintOf(value, "intValue"));
	if (has("boolValue")) return field(value, "boolValue") === true;
	if (has("doubleValue")) return Number(field(value, "doubleValue"));
	if (has("bytesValue")) return stringOf(value, "bytesValue");
	if (has("arrayValue")) return items("arrayValue").map((item) => valueOf(item, depth + 1));
	if (!has("kvlistValue")) return null;
	return Object.fromEntries(items("kvlistValue").map((pair) => [stringOf(pair, "key"), valueOf(pair.value, depth + 1)]));
}
function attributesOf(owner) {
	return listOf(owner, "attributes").map((pair) => [stringOf(pair, "key"), textOf(valueOf(pair.value, 0))]);
}
function severityNumberOf(record) {
	const [, name, step] = /^SEVERITY_NUMBER_([A-Z]+)([2-4]?)$/.exec(String(field(record, "severityNumber"))) ?? [];
	if (name === void 0) return Number(bigintOf(record, "severityNumber"));
	const level = LEVELS.find((known) => known === name.toLowerCase());
	return level ? severitiesOf(level).min + Number(step || 1) - 1 : 0;
}
function membersOf(object, what, ...names) {
	const found = [];
	for (const [key, value] of object.members(what)) {
		const index = names.findIndex((name) => key === name || key === SNAKE_CASE.get(name));
		if (index >= 0 && !value.isNull) found[index] = value;
	}
	return found;
}
function groupsOf(bytes, name) {
	const isPlain = bytes[0] === 123 && bytes[1] !== 0;
	const request = JsonSlice.of(isPlain ? bytes : Buffer.from(decodeText(bytes, "it")));
	const [groups] = membersOf(request, "the body", name);
	if (!groups && !request.members("the body").next().done) throw new Error(`it has no ${name}`);
	return groups?.items(name) ?? [];
}
function* itemsOf(scopes, scopesName, name) {
	for (const scope of scopes?.items(scopesName) ?? []) yield* membersOf(scope, `each of ${scopesName}`, name)[0]?.items(name) ?? [];
}
function decodeJsonLogs(bytes, sink) {
	for (const group of groupsOf(bytes, "resourceLogs")) {
		const [owner, scopes] = membersOf(group, "each of resourceLogs", "resource", "scopeLogs");
		const resource = new Map(attributesOf(objectOf(owner?.parse("a resource"), "resource")));
		for (const item of itemsOf(scopes, "scopeLogs", "logRecords")) {
			const record = objectOf(item.parse("a record"), "each of logRecords");
			sink({
				resource,
				attributes: attributesOf(record),
				time: bigintOf(record, "timeUnixNano") || bigintOf(record, "observedTimeUnixNano"),
				severity: severityOf(severityNumberOf(record), stringOf(record, "severityText")),
				body: textOf(valueOf(record.body, 0)),
				event: stringOf(record, "eventName"),
				traceId: stringOf(record, "traceId").toLowerCase(),
				spanId: stringOf(record, "spanId").toLowerCase()
			});
		}
	}
}
function countJsonSpans(bytes) {
	let count = 0;
	for (const group of groupsOf(bytes, "resourceSpans")) {
		const [scopes] = membersOf(group, "each of resourceSpans", "scopeSpans");
		for (const spans = itemsOf(scopes, "scopeSpans", "spans"); !spans.next().done;) count++;
	}
	return count;
}
// src/serve/receive/otlp-protobuf.ts
function asText(pairs) {
	for (const pair of pairs) pair[1] = textOf(pair[1]);
	return pairs;
}
function decodeProtobufLogs(bytes, sink) {
	const decoder = new Decoder(bytes);
	for (const [pairs, items] of decoder.groups()) {
		const resource = new Map(asText(pairs));
		for (const item of items) {
			const { attributes, time, severity, severityText, body, eventName, traceId, spanId } = decoder.record(item);
			sink({
				resource,
				attributes: asText(attributes),
				time,
				severity: severityOf(severity, severityText),
				body: textOf(body),
				event: eventName,
				traceId,
				spanId
			});
		}
	}
}
function countProtobufSpans(bytes) {
	let count = 0;
	for (const [, items] of new Decoder(bytes).groups()) for (const spans = items[Symbol.iterator](); !spans.next().done;) count++;
	return count;
}
const writer = new Writer$1();
function encodeStatus(message) {
	return writer.encode(() => writer.text(2, message));
}
function encodePartialSuccess(rejected, message) {
	return writer.encode(() => {
		const partialSuccess = writer.open(1);
		writer.integer(1, rejected);
		writer.text(2, message);
		writer.close(partialSuccess);
	});
}
// src/serve/receive/receiver.ts
const PROTOBUF = "application/x-protobuf";
const JSON_TYPE = "application/json";
const MAX_BODY_BYTES = 20 * MIB;
const MAX_BYTES_IN_FLIGHT = 128 * MIB;
const tooLarge = (how) => new TooLargeError(`The body is larger than ${MAX_BODY_BYTES / MIB} MiB${how}. Send fewer records at a time.`);
function contentTypeOf(request) {
	const type = request.headers["content-type"]?.split(";")[0].trim().toLowerCase() ?? "";
	return type === "application/protobuf" ? PROTOBUF : type;
}
async function readBody(request, reserve) {
	if (Number(request.headers["content-length"]) > MAX_BODY_BYTES) throw tooLarge("");
	const chunks = [];
	let size = 0;
	for await (const chunk of request.iterator({ destroyOnReturn: false })) {
		if ((size += chunk.length) > MAX_BODY_BYTES) throw tooLarge("");
		reserve(chunk.length);
		chunks.push(chunk);
	}
	return Buffer.concat(chunks);
}
async function inflate(body) {
	try {
		return await promisify(gunzip)(body, {
			maxOutputLength: MAX_BODY_BYTES,
			chunkSize: MIB
		});
	} catch (error) {
		if (codeOf(error) === "ERR_BUFFER_TOO_LARGE") throw tooLarge(" once decompressed");
		throw new HttpError(400, `The body is not valid gzip: ${messageOf(error)}.`);
	}
}
function decode(body, type, sink) {
	try {
		if (!sink) return (type === "application/x-protobuf" ? countProtobufSpans : countJsonSpans)(body);
		let count = 0;
		(type === "application/x-protobuf" ? decodeProtobufLogs : decodeJsonLogs)(body, (record) => {
			count++;
			sink(record);
		});
		return count;
	} catch (error) {
		if (error instanceof TooLargeError) throw error;
		const cause = body[0] === 31 && body[1] === 139 ? "it is gzip, but has no Content-Encoding: gzip" : messageOf(error).replace(/\.$/, "");
		throw new HttpError(400, `The body is not OTLP ${sink ? "logs" : "traces"} in ${type === "application/x-protobuf" ? "protobuf" : "JSON"}: ${cause}.`);
	}
}
var Receiver = class {
	#writer;
	#bytesInFlight = 0;
	#inflating = Promise.resolve();
	constructor(writer) {
		this.#writer = writer;
	}
	#inflateInTurn(body) {
		const inflated = this.#inflating.then(() => inflate(body));
		this.#inflating = inflated.then(() => {}, () => {});
		return inflated;
	}
	async receive(request, signal) {
		if (!this.#writer) throw new HttpError(405, "This server only searches the Collector's table. Send to the Collector.");
		const type = contentTypeOf(request);
		if (type !== "application/x-protobuf" && type !== "application/json") throw new HttpError(415, `Content-Type must be ${PROTOBUF} or ${JSON_TYPE}.`);
		const encoding = request.headers["content-encoding"]?.trim().toLowerCase() || "identity";
		if (encoding !== "gzip" && encoding !== "identity") throw new HttpError(415, "Content-Encoding must be gzip, or be left out.");
		let reserved = 0;
		const reserve = (bytes) => {
			reserved += bytes;
			this.#bytesInFlight += bytes;
			if (this.#bytesInFlight > MAX_BYTES_IN_FLIGHT) throw new HttpError(503, "The store is busy. Send this again shortly.");
		};
		try {
			let body = await readBody(request, reserve);
			if (encoding === "gzip") reserve((body = await this.#inflateInTurn(body)).length);
			if (signal === "traces") return decode(body, type);
			const batch = this.#writer.newBatch();
			const records = decode(body, type, (record) => batch.add(record));
			await this.#writer.write(batch);
			return records;
		} finally {
			this.#bytesInFlight -= reserved;
		}
	}
};
// src/serve/respond.ts
const HEADERS = {
	"content-security-policy": [
		"default-src 'none'",
		...[
			"script",
			"style",
			"img",
			"connect"
		].map((kind) => `${kind}-src 'self'`),
		...[
			"base-uri",
			"form-action",
			"frame-ancestors",
			"trusted-types"
		].map((directive) => `${directive} 'none'`),
		"require-trusted-types-for 'script'"
	].join("; "),
	"x-content-type-options": "nosniff",
	"cross-origin-resource-policy": "same-origin",
	"referrer-policy": "no-referrer",
	"cache-control": "no-store"
};
const LINGER_MS = 2e3;
function respond(response, status, type, body) {
	response.writeHead(status, {
		...HEADERS,
		"content-type": type,
		"content-length": Buffer.byteLength(body)
	});
	response.end(body);
}
function respondOtlp(request, response, status, message) {
	if (contentTypeOf(request) !== "application/x-protobuf") respond(response, status, JSON_TYPE, JSON.stringify({ message }));
	else respond(response, status, PROTOBUF, message ? encodeStatus(message) : "");
}
function rejectSpans(request, response, count) {
	if (count === 0) return respondOtlp(request, response, 200);
	const errorMessage = "runnertap serve stores logs, and no spans";
	if (contentTypeOf(request) === "application/x-protobuf") return respond(response, 200, PROTOBUF, encodePartialSuccess(count, errorMessage));
	respond(response, 200, JSON_TYPE, JSON.stringify({ partialSuccess: {
		rejectedSpans: String(count),
		errorMessage
	} }));
}
async function respondWithFile(response, { name, text }) {
	const disposition = `attachment; filename="${name}"`;
	response.writeHead(200, {
		...HEADERS,
		"content-type": LOG_TYPE,
		"content-disposition": disposition
	});
	if (response.req.method === "HEAD") response.end();
	else await pipeline(text, response);
}
function statusOf(error) {
	if (error instanceof HttpError) return error.status;
	if (error instanceof UsageError) return 400;
	if (error instanceof NotFoundError) return 404;
	if (error instanceof TooLargeError) return 413;
	return error instanceof SearchLimitError ? 422 : void 0;
}
function refuse(request, response, error) {
	if (response.destroyed || request.socket.destroyed) return;
	const known = statusOf(error);
	if (known === void 0) log.warnOnce("store", `The store failed: ${messageOf(error)}`);
	const status = known ?? 503;
	const message = known ? messageOf(error) : "The store is not available. The server's log says why.";
	if (status === 401) response.setHeader("www-authenticate", "Bearer");
	if (status === 503) response.setHeader("retry-after", "1");
	if (!request.complete) {
		const timer = setTimeout(() => request.socket.destroy(), LINGER_MS).unref();
		request.once("end", () => clearTimeout(timer));
	}
	request.resume();
	if (request.url?.startsWith("/v1/")) return respondOtlp(request, response, status, message);
	const place = error instanceof QueryError && {
		position: error.position,
		length: error.length,
		suggestion: error.suggestion,
		hints: hintsFor(URL.parse(`http://server${request.url}`)?.searchParams.get("q") ?? "")
	};
	respond(response, status, JSON_TYPE, JSON.stringify({ error: {
		message,
		...place
	} }));
}
// src/serve/routes.ts
const MAX_SEARCHES_AT_ONCE = 64;
const PAGE_FILES = {
	"/": ["index.html", "text/html; charset=utf-8"],
	"/app.js": ["app.js", "text/javascript; charset=utf-8"],
	"/app.css": ["app.css", "text/css; charset=utf-8"],
	"/icon.svg": ["icon.svg", "image/svg+xml"]
};
function allowOnly(methods, request, response) {
	if (methods.includes(request.method)) return;
	response.setHeader("allow", methods.join(", "));
	throw new HttpError(405, `This route takes ${methods[0]}.`);
}
function kindOf(path) {
	if (path === "/v1/logs" || path === "/v1/traces") return "ingest";
	return ROUTES.has(path) ? "search" : void 0;
}
var Router = class {
	store;
	access;
	readiness;
	metrics;
	#receiver;
	#searches = 0;
	constructor(store, access, readiness, metrics) {
		this.store = store;
		this.access = access;
		this.readiness = readiness;
		this.metrics = metrics;
		this.#receiver = new Receiver(store.writer);
	}
	async handle(request, response) {
		const startedAt = performance.now();
		const url = URL.parse(`http://server${request.url}`) ?? new URL("http://server/unknown");
		await this.#route(request, response, url).catch((error) => refuse(request, response, error));
		const kind = kindOf(url.pathname);
		if (kind && response.headersSent) this.metrics.answered(kind, response.statusCode, performance.now() - startedAt);
	}
	async #route(request, response, url) {
		const path = url.pathname;
		if (path === "/healthz") return respond(response, 200, "text/plain", "ok\n");
		if (path === "/metrics") return respond(response, 200, METRICS_CONTENT_TYPE, await this.metrics.text());
		if (path === "/readyz") return await this.readiness.check() ? respond(response, 200, "text/plain", "ok\n") : respond(response, 503, "text/plain", "The store cannot write. The server's log says why.\n");
		this.access.checkOrigin(request);
		const kind = kindOf(path);
		if (kind === "ingest") return this.#ingest(request, response, path);
		const page = PAGE_FILES[path];
		if (!kind && !page) throw new HttpError(404, "There is no such route. OTLP logs go to /v1/logs.");
		if (path === "/" && request.method === "POST") throw new HttpError(404, "OTLP logs go to /v1/logs.");
		allowOnly(["GET", "HEAD"], request, response);
		if (!page) return this.#search(request, response, url);
		respond(response, 200, page[1], await readFile(new URL(`web/${page[0]}`, import.meta.url)));
	}
	async #ingest(request, response, path) {
		allowOnly(["POST"], request, response);
		this.access.authorize(request, "ingest");
		if (path === "/v1/traces") {
			const spans = await this.#receiver.receive(request, "traces");
			this.metrics.rejectedSpans += spans;
			return rejectSpans(request, response, spans);
		}
		const records = await this.#receiver.receive(request, "logs").catch((error) => {
			if (statusOf(error) === void 0 && error !== request.errored) this.readiness.failed(error);
			throw error;
		});
		this.metrics.records += records;
		if (records > 0) this.readiness.succeeded();
		respondOtlp(request, response, 200);
	}
	async #search(request, response, url) {
		const scope = this.access.authorize(request, "read");
		if (this.#searches >= MAX_SEARCHES_AT_ONCE) throw new HttpError(503, "Too many searches are waiting. Try again shortly.");
		const abandoned = new AbortController();
		response.once("close", () => abandoned.abort());
		this.#searches++;
		try {
			const reader = this.store.reader(scope, abandoned.signal);
			const result = await answer(ROUTES.get(url.pathname), reader, url.searchParams);
			if (result instanceof Download) await respondWithFile(response, result);
			else respond(response, 200, JSON_TYPE, JSON.stringify(result));
		} finally {
			this.#searches--;
		}
	}
};
// src/serve/store/engine/embedded-engine.ts
function openEmbeddedEngine(dataDir, backupDir) {
	const chdb = loadChdb();
	const path = resolve(dataDir, "clickhouse");
	try {
		mkdirSync(path, {
			recursive: true,
			mode: 448
		});
		accessSync(path, constants.W_OK);
	} catch (error) {
		throw new UsageError(`Cannot keep the store in ${dataDir}: ${causeOf(error)}.`);
	}
	const connect = () => {
		try {
			const session = openSession(path, backupDir && resolve(backupDir));
			session.query("CREATE DATABASE IF NOT EXISTS runnertap");
			session.query("USE runnertap");
			return session;
		} catch (error) {
			throw new UsageError(`Cannot open the store in ${dataDir}. Is another runnertap serve using it? ${messageOf(error)}`);
		}
	};
	const writer = connect();
	const reader = connect();
	const format = "JSONEachRow";
	return {
		async select(...[sql, parameters, signal]) {
			return (await (parameters ? reader.queryBindAsync(sql, parameters, {
				format,
				signal
			}) : writer.queryAsync(sql, { format }))).text().split("\n").filter(Boolean).map((line) => JSON.parse(line));
		},
		async execute(sql) {
			await writer.queryAsync(sql);
		},
		async insert(table, values) {
			await writer.insert({
				table,
				values,
				format: "JSONCompactEachRow",
				settings: INSERT_SETTINGS
			});
		},
		async backUp(folder) {
			const session = connect();
			try {
				await writeBackup(session, folder);
			} finally {
				session.close();
			}
		},
		async close() {
			await chdb.drainPending();
			reader.close();
			writer.close();
		}
	};
}
// src/serve/store/engine/open-engine.ts
const dataDirOf = ({ dataDir }) => dataDir ?? join(userFolder(), "store");
async function openEngine(options, queryTimeoutMs) {
	if (options.clickhouse !== void 0) return (await import("./remote-engine.js").then((n) => n.remote_engine_exports)).openRemoteEngine(options.clickhouse, queryTimeoutMs);
	if (options.restore !== void 0) await restoreBackup(options.restore, dataDirOf(options));
	return openEmbeddedEngine(dataDirOf(options), options.backupDir);
}
// src/serve/store/jobs/background-work.ts
const TOPIC = "job index";
var BackgroundWork = class {
	#step;
	#patienceMs;
	#waiting = new Set();
	#running;
	#behindSince = 0;
	#closing = new AbortController();
	constructor(step, patienceMs = 1e4) {
		this.#step = step;
		this.#patienceMs = patienceMs;
	}
	start() {
		if (this.#running || this.#closing.signal.aborted) return;
		this.#behindSince = performance.now();
		this.#running = Promise.resolve().then(() => this.#run());
	}
	finish() {
		this.start();
		const patience = this.#behindSince + this.#patienceMs - performance.now();
		if (this.#closing.signal.aborted || patience <= 0) return Promise.resolve(false);
		return new Promise((resolve) => {
			const settle = (done) => {
				clearTimeout(timer);
				this.#waiting.delete(settle);
				resolve(done);
			};
			const timer = setTimeout(settle, patience, false);
			this.#waiting.add(settle);
		});
	}
	async #run() {
		try {
			for (let more = true; (more || this.#waiting.size > 0) && !this.#closing.signal.aborted;) {
				const served = [...this.#waiting];
				more = await this.#step(this.#closing.signal);
				if (more) continue;
				this.#behindSince = performance.now();
				for (const settle of served) settle(true);
			}
			log.forget(TOPIC);
		} catch (error) {
			if (!this.#closing.signal.aborted) log.warnOnce(TOPIC, `Cannot sum up the stored jobs, and will try again: ${messageOf(error)}`);
		}
		for (const settle of this.#waiting) settle(false);
		this.#running = void 0;
	}
	async close() {
		this.#closing.abort();
		await this.#running;
	}
};
// src/serve/store/jobs/computed-index.ts
const LONGEST_JOB_NS = 5n * DAY_NS;
const MAX_FAILURES = 1e3;
const LOOK_AGAIN_AFTER_MS = 2e3;
var ComputedIndex = class {
	#table;
	#newReader;
	#work = new BackgroundWork((signal) => this.#step(this.#newReader(signal)));
	#failures = new Map();
	#queue = [];
	#lookedAt = -1e400;
	#settled = 0;
	constructor(table, newReader) {
		this.#table = table;
		this.#newReader = newReader;
	}
	#summary(statement, { whole, keys } = {}) {
		const table = this.#table;
		const { since, until } = statement.period;
		const period = {
			since: since > LONGEST_JOB_NS ? since - LONGEST_JOB_NS : 0n,
			until: until < LATEST_TIME - LONGEST_JOB_NS ? until + LONGEST_JOB_NS : LATEST_TIME
		};
		return summarySql(table, statement, [
			table.within(new Statement(period)),
			`${table.columns.event} != '${PREVIEW_EVENT}'`,
			...whole ? [] : [table.mayBeEvent],
			...keys ? [`${table.columns.job} IN ${statement.bind(keys)}`] : []
		].join(" AND "));
	}
	rows(statement, needs) {
		const known = [...this.#failures.values()];
		const filled = (column) => {
			if (known.length === 0) return `sent.${column} AS ${column}`;
			return `if(sent.${column} != '', sent.${column}, transform(sipHash64(key), ${`CAST([${known.map(({ digest }) => digest).join()}], 'Array(UInt64)')`}, ${statement.bind(known.map(({ failure }) => failure[column]))}, '')) AS ${column}`;
		};
		return `(SELECT ${[
			"* EXCEPT (origin, fingerprint, kind)",
			filled("fingerprint"),
			filled("kind"),
			"CAST(origin, 'Map(String, String)') AS labels",
			...[...LABEL_COLUMNS].map(([attribute, column]) => `labels['${attribute}'] AS ${column}`),
			"toString(mapSort(mapFilter((name, text) -> startsWith(name, 'github.matrix.'), labels))) AS matrix"
		].join()} FROM (${this.#summary(statement, needs)}) AS sent)`;
	}
	failureOf(key) {
		return this.#failures.get(key)?.failure;
	}
	catchUp() {
		return this.#work.finish();
	}
	close() {
		return this.#work.close();
	}
	async #step(reader) {
		if (this.#queue.length === 0 && performance.now() - this.#lookedAt > LOOK_AGAIN_AFTER_MS) await this.#look(reader);
		const job = this.#queue.shift();
		if (job) this.#failures.set(job.key, {
			digest: job.digest,
			failure: await failureFromLines(reader, job)
		});
		return this.#queue.length > 0;
	}
	async #look(reader) {
		const { statement } = reader.begin();
		const jobs = await reader.select(`SELECT ${SUMMARY_ROW}, origin AS labels, toString(sipHash64(key)) AS digest FROM (${this.#summary(statement)})
      WHERE ${UNEXPLAINED} ORDER BY end_ns DESC LIMIT ${MAX_FAILURES}`, statement.parameters);
		const latest = new Set(jobs.map(({ key }) => key));
		for (const key of this.#failures.keys()) if (!latest.has(key)) this.#failures.delete(key);
		const settled = BigInt(this.#settled) * 1000n;
		this.#queue = jobs.filter(({ key, last }) => !this.#failures.has(key) || BigInt(last) > settled);
		this.#settled = this.#table.settled();
		this.#lookedAt = performance.now();
	}
};
// src/serve/store/jobs/stored-index.ts
const HOUR_US = 36e8;
const REFRESH_EVERY_MS = 5e3;
const SAVE_EVERY_MS = 3e4;
const LAST_SAVE_MS = 2e3;
const JOBS_AT_ONCE = 500;
const FAILURES_AT_ONCE = 5;
const MAX_UNREADABLE = 25;
const KEY_BYTES_AT_ONCE = 32 * KIB;
const MAX_KEY_BYTES = 4 * KIB;
function* inGroups(jobs) {
	let group = [];
	let bytes = 0;
	for (const job of jobs) {
		bytes += Buffer.byteLength(job.key);
		if (group.push(job) < JOBS_AT_ONCE && bytes < KEY_BYTES_AT_ONCE) continue;
		yield group;
		[group, bytes] = [[], 0];
	}
	if (group.length > 0) yield group;
}
var StoredIndex = class {
	#engine;
	#arrivals;
	#newReader;
	#work = new BackgroundWork((signal) => this.#step(this.#newReader(signal)));
	#timer = setInterval(() => this.#work.start(), REFRESH_EVERY_MS).unref();
	#done;
	#saved = {
		last: 0,
		at: 0
	};
	#earlier;
	#hasLookedAhead = false;
	#mayHaveUnexplained = true;
	#unreadable = [];
	constructor(engine, arrivals, newReader) {
		this.#engine = engine;
		this.#arrivals = arrivals;
		this.#newReader = newReader;
	}
	rows() {
		return `(SELECT *, ${[...LABEL_COLUMNS.values()].join()}, matrix FROM ${JOBS} FINAL WHERE expiry > now())`;
	}
	failureOf() {}
	catchUp() {
		return this.#work.finish();
	}
	async close() {
		clearInterval(this.#timer);
		await this.#work.close();
		if (this.#done && this.#done.last > this.#saved.last) await Promise.race([this.#save().catch(() => {}), setTimeout$1(LAST_SAVE_MS, void 0, { ref: false })]);
	}
	async #step(reader) {
		const done = this.#done ??= await this.#load(reader);
		const isBehind = await this.#takeInLater(reader, done);
		if (done.first > 0) await this.#takeInEarlier(reader, done);
		if (this.#mayHaveUnexplained) await this.#explainSome(reader);
		return isBehind || done.first > 0 || this.#mayHaveUnexplained;
	}
	async #load(reader) {
		const [saved] = await reader.select(`SELECT first_us AS first, last_us AS last FROM ${JOBS_PROGRESS} FINAL`, {});
		const last = Math.min(saved?.last ?? 1e400, this.#arrivals.start);
		this.#saved.last = last;
		return {
			first: saved?.first ?? last + 1,
			last
		};
	}
	async #save() {
		const { first, last } = this.#done;
		await this.#engine.insert(JOBS_PROGRESS, Buffer.from(`[0,${first},${last}]\n`));
		this.#saved = {
			last,
			at: performance.now()
		};
	}
	async #takeInLater(reader, done) {
		if (this.#hasLookedAhead && this.#arrivals.latest() <= done.last) return false;
		const [settled, visible] = [reader.table.settled(), this.#arrivals.visible()];
		const first = visible - done.last > HOUR_US ? await this.#arrival(reader, "min", `> ${done.last}`) || visible : done.last + 1;
		const last = Math.min(visible, first + HOUR_US);
		const touched = await this.#touched(reader, first, last);
		for (const group of inGroups(touched)) await this.#summarize(reader, group);
		done.last = Math.max(done.last, Math.min(last, settled));
		if (touched.length > 0 && performance.now() - this.#saved.at > SAVE_EVERY_MS) await this.#save();
		this.#hasLookedAhead = last === visible;
		return last < visible;
	}
	async #takeInEarlier(reader, done) {
		if (!this.#earlier) {
			let last = done.first - 1;
			let touched = await this.#touched(reader, last - HOUR_US, last);
			if (touched.length === 0) {
				last = await this.#arrival(reader, "max", `< ${last - HOUR_US}`);
				touched = await this.#touched(reader, last - HOUR_US, last);
			}
			this.#earlier = {
				groups: [...inGroups(touched)],
				first: Math.max(0, last - HOUR_US)
			};
		}
		const { groups, first } = this.#earlier;
		if (groups[0]) await this.#summarize(reader, groups[0]);
		groups.shift();
		if (groups.length > 0) return;
		done.first = first;
		this.#earlier = void 0;
		await this.#save();
	}
	async #arrival(reader, end, condition) {
		const sql = `SELECT ${end}(arrived_us) AS arrival FROM ${LINES} WHERE arrived_us ${condition}`;
		return (await reader.select(sql, {}))[0].arrival;
	}
	#touched(reader, first, last) {
		const { statement, where } = reader.begin();
		return reader.select(`SELECT job AS key, toString(min(time_ns)) AS first, toString(max(time_ns)) AS last FROM ${LINES}
      WHERE ${where} AND ${reader.table.arrivedBetween(first, last)} AND length(job) BETWEEN 1 AND ${MAX_KEY_BYTES}
      GROUP BY job ORDER BY max(time_ns) DESC`, statement.parameters);
	}
	async #summarize(reader, touched) {
		const keys = touched.map(({ key }) => key);
		const known = await reader.select(`SELECT toString(start_ns) AS first, toString(end_ns) AS last FROM ${JOBS} WHERE key IN {keys:Array(String)}`, { keys });
		const times = [...touched, ...known].flatMap(({ first, last }) => [BigInt(first), BigInt(last)]);
		const { statement, where } = reader.begin({
			since: times.reduce((a, b) => a < b ? a : b),
			until: times.reduce((a, b) => a > b ? a : b)
		});
		const summary = summarySql(reader.table, statement, `${where} AND job IN ${statement.bind(keys)}`, ["toUInt32(max(expires)) AS until"]);
		const rows = await reader.select(`SELECT ${SUMMARY_ROW}, origin, until FROM (${summary})`, statement.parameters);
		const labels = await reader.resources(rows.map(({ origin }) => origin));
		await this.#store(rows.map((row, index) => ({
			...row,
			labels: labels[index]
		})));
		this.#mayHaveUnexplained ||= rows.some((row) => row.result && row.result !== "success" && !row.fingerprint);
	}
	async #explainSome(reader) {
		const rows = await reader.select(`SELECT ${JOB_ROW}, toUInt32(expiry) AS until FROM ${this.rows()} WHERE ${UNEXPLAINED}
      ORDER BY has({last:Array(String)}, key), end_ns DESC LIMIT ${FAILURES_AT_ONCE}`, { last: this.#unreadable });
		const explained = [];
		try {
			for (const row of rows) {
				const { step, line = 0, ...failure } = await failureFromLines(reader, row);
				const place = {
					failure_line: line,
					failure_step: step?.id ?? "",
					failure_step_name: step?.name ?? ""
				};
				explained.push({
					...row,
					...failure,
					...place
				});
			}
		} catch (error) {
			this.#unreadable = [...new Set([rows[explained.length].key, ...this.#unreadable])].slice(0, MAX_UNREADABLE);
			throw error;
		} finally {
			await this.#store(explained);
		}
		this.#mayHaveUnexplained = rows.length === FAILURES_AT_ONCE;
	}
	async #store(rows) {
		if (rows.length === 0) return;
		const lines = rows.map((row) => JSON.stringify([
			...[
				row.key,
				row.first,
				row.last,
				row.result,
				row.duration,
				row.lines,
				row.errors,
				row.gaps
			],
			...[
				row.fingerprint,
				row.kind,
				row.summary,
				row.excerpt
			],
			...[
				row.failure_line,
				row.failure_step,
				row.failure_step_name,
				row.labels,
				row.until
			]
		]));
		await this.#engine.insert(JOBS, Buffer.from(lines.join("\n")));
	}
};
// src/serve/store/tables/otel-table.ts
const NEEDED = [
	"Timestamp",
	"Body",
	"SeverityNumber",
	"TraceId",
	"SpanId",
	"LogAttributes",
	"ResourceAttributes"
];
const TAIL_DELAY_MS = 1e4;
function lookUp(name) {
	return `if(mapContains(LogAttributes, ${name}), LogAttributes[${name}], ResourceAttributes[${name}])`;
}
const known = (attribute) => lookUp(`'${attribute}'`);
async function columnsOf(engine, name) {
	if (!/^[A-Za-z_]\w*(\.[A-Za-z_]\w*)?$/.test(name)) throw new UsageError(`--otel-table is "${name}". Write a name like otel_logs or otel.otel_logs.`);
	try {
		const rows = await engine.select(`DESCRIBE TABLE ${name}`);
		return new Map(rows.map((column) => [column.name, column.type]));
	} catch (error) {
		throw new UsageError(`Cannot read the table ${name}: ${messageOf(error)}`);
	}
}
async function otelTable(engine, name) {
	const types = await columnsOf(engine, name);
	const missing = NEEDED.filter((column) => !types.has(column));
	if (missing.length > 0) throw new UsageError(`${name} is not a log table of the Collector's ClickHouse exporter: it lacks ${missing.join(", ")}.`);
	if (!types.get("LogAttributes").startsWith("Map(")) throw new UsageError(`${name} keeps attributes as JSON. Search needs the exporter's default, which is Map columns.`);
	const namedEvent = `LogAttributes['${ATTRIBUTES.event}']`;
	const event = types.has("EventName") ? `if(EventName != '', EventName, ${namedEvent})` : namedEvent;
	const inColumns = new Map([
		[ATTRIBUTES.event, event],
		[ATTRIBUTES.traceId, "TraceId"],
		[ATTRIBUTES.spanId, "SpanId"]
	]);
	const valueOf = (statement, attribute) => {
		const column = inColumns.get(attribute);
		const value = lookUp(statement.bind(attribute));
		return column ? `if(${column} != '', ${column}, ${value})` : value;
	};
	const givenUid = `LogAttributes['${ATTRIBUTES.uid}']`;
	const uid = `if(${givenUid} != '', ${givenUid}, hex(sipHash64(Timestamp, Body, LogAttributes, ResourceAttributes)))`;
	const jobUid = known(ATTRIBUTES.jobUid);
	const between = (since, until) => {
		const range = `BETWEEN fromUnixTimestamp64Nano(toInt64(${since})) AND fromUnixTimestamp64Nano(toInt64(${until}))`;
		const seconds = `toUInt32(TimestampTime) BETWEEN ${since / 1000000000n} AND ${until / 1000000000n}`;
		return `Timestamp ${range}${types.has("TimestampTime") ? ` AND ${seconds}` : ""}`;
	};
	const columnPairs = [...inColumns].map(([attribute, column]) => `'${attribute}', ${column}`);
	return {
		name,
		columns: {
			time: "toUnixTimestamp64Nano(Timestamp)",
			arrival: "toUnixTimestamp64Micro(Timestamp)",
			prefix: uid,
			number: "toUInt32(0)",
			line: `toUInt32OrZero(LogAttributes['${ATTRIBUTES.line}'])`,
			severity: `if(SeverityNumber BETWEEN 1 AND 24, SeverityNumber, 9)`,
			body: "Body",
			job: `multiIf(${jobUid} != '', ${jobUid}, ${known(FIELDS.run)} != '', concatWithSeparator('|', ${JOB_IDENTITY.map(known).join()}), '')`,
			step: stepKeySql(known(ATTRIBUTES.stepId), known(ATTRIBUTES.stepNumber), known(FIELDS.step)),
			event
		},
		mayBeEvent: types.has("EventName") ? `${event} != ''` : `NOT mapContains(LogAttributes, '${ATTRIBUTES.line}')`,
		sortedBy: "toStartOfFiveMinutes(Timestamp)",
		rowsPerRecord: 3,
		count: (condition = "1") => `uniqExactIf(sipHash64(${uid}), ${condition})`,
		within: ({ period }) => between(period.since, period.until),
		arrivedBetween: (first, last) => between(BigInt(first) * 1000n, BigInt(last) * 1000n + 999n),
		settled: () => (Date.now() - TAIL_DELAY_MS) * 1e3,
		test: (statement, attribute, test) => test(valueOf(statement, attribute)),
		ownAttribute: valueOf,
		group(statement, { attributes, select, where }) {
			return `SELECT ${[`CAST([${attributes.map((attribute) => valueOf(statement, attribute)).join()}], 'Array(String)') AS vals`, ...select].join()} FROM ${name} WHERE ${where} GROUP BY ALL`;
		},
		attributes: `mapUpdate(CAST(LogAttributes, 'Map(String, String)'), mapFilter((name, text) -> text != '', map(${columnPairs.join()})))`,
		resource: "ResourceAttributes",
		resolve: (maps) => Promise.resolve(maps)
	};
}
// src/serve/store/tables/own-table.ts
const IDS_PER_LOOKUP = 4e3;
const IN_COLUMNS = new Map([
	[ATTRIBUTES.line, "if(line = 0, '', toString(line))"],
	[ATTRIBUTES.uid, `if(mapContains(attributes, '${ATTRIBUTES.uid}'), '', ${UID_SQL})`],
	[ATTRIBUTES.event, "event"],
	[ATTRIBUTES.traceId, "trace_id"],
	[ATTRIBUTES.spanId, "span_id"]
]);
function timeBetween(since, until) {
	if (since <= 0n && until >= LATEST_TIME) return "1";
	return `time_ns BETWEEN ${since} AND ${until > LATEST_TIME ? LATEST_TIME : until}`;
}
function resourcesOf({ period }) {
	return `${RESOURCES} WHERE day BETWEEN ${period.since / DAY_NS} AND ${period.until / DAY_NS}`;
}
function onLine(statement, attribute) {
	if (RESOURCE_ATTRIBUTES.has(attribute)) return {
		has: "0",
		value: "''"
	};
	const stepColumn = STEP_COLUMNS.get(attribute);
	if (stepColumn) return {
		has: "1",
		value: stepColumn
	};
	const name = statement.bind(attribute);
	const inMap = {
		has: `mapContains(attributes, ${name})`,
		value: `attributes[${name}]`
	};
	const column = IN_COLUMNS.get(attribute);
	if (!column) return inMap;
	return {
		has: `(${column} != '' OR ${inMap.has})`,
		value: `if(${column} != '', ${column}, ${inMap.value})`
	};
}
function ownTable(settled) {
	const columnPairs = [...STEP_COLUMNS, ...IN_COLUMNS].map(([name, column]) => `'${name}', toString(${column})`);
	return {
		name: LINES,
		columns: {
			time: "time_ns",
			arrival: "arrived_us",
			prefix: "uid_stem",
			number: "uid_number",
			line: "line",
			severity: "severity",
			body: "body",
			job: "job",
			step: stepKeySql("step_id", "step_number", "step_name"),
			event: "event"
		},
		mayBeEvent: "event != ''",
		sortedBy: HOUR,
		rowsPerRecord: 1,
		count: (condition) => condition ? `countIf(${condition})` : "count()",
		within: ({ period }) => `${timeBetween(period.since, period.until)} AND expires > now()`,
		arrivedBetween: (first, last) => `arrived_us BETWEEN ${first} AND ${last}`,
		settled,
		test(statement, attribute, test) {
			const { has, value } = onLine(statement, attribute);
			if (has === "1") return test(value);
			const label = `labels[${statement.bind(attribute)}]`;
			const ofResource = `resource_id IN (SELECT id FROM ${resourcesOf(statement)} AND ${test(label)})`;
			return has === "0" ? ofResource : `if(${has}, ${test(value)}, ${ofResource})`;
		},
		ownAttribute: (statement, attribute) => onLine(statement, attribute).value,
		group(statement, { attributes, select, where }) {
			const places = attributes.map((attribute) => onLine(statement, attribute));
			const own = places.flatMap(({ has, value }, i) => has === "0" ? [] : [`${has} AS has${i}`, `${value} AS own${i}`]);
			const labels = attributes.map((attribute, i) => `labels[${statement.bind(attribute)}] AS label${i}`);
			return `
        SELECT CAST([${places.map(({ has }, i) => has === "0" ? `label${i}` : `if(has${i}, own${i}, label${i})`).join()}], 'Array(String)') AS vals, grouped.*
        FROM (SELECT ${[
				"resource_id",
				...own,
				...select
			].join()} FROM ${LINES} WHERE ${where} GROUP BY ALL) AS grouped
        LEFT ANY JOIN (SELECT ${["id", ...labels].join()} FROM ${resourcesOf(statement)}) AS known ON resource_id = id`;
		},
		attributes: `mapUpdate(CAST(attributes, 'Map(String, String)'), mapFilter((name, text) -> text != '', map(${columnPairs.join()})))`,
		resource: "toString(resource_id)",
		async resolve(ids, select, names) {
			const labels = names ? "mapFilter((name, text) -> has({names:Array(String)}, name), labels)" : "labels";
			const byId = new Map();
			for (const waiting = [...new Set(ids)]; waiting.length > 0;) {
				const rows = await select(`SELECT toString(id) AS key, ${labels} AS found FROM ${RESOURCES} WHERE id IN (SELECT toUInt64(arrayJoin({ids:Array(String)})))`, {
					ids: waiting.splice(0, IDS_PER_LOOKUP),
					...names && { names }
				});
				for (const { key, found } of rows) byId.set(key, found);
			}
			return ids.map((id) => byId.get(id) ?? {});
		}
	};
}
// src/serve/store/write/retention.ts
const DEFAULT_RETENTION = "30d";
const FOREVER = Date.UTC(2106, 0, 1) / 1e3;
function secondsOf(text) {
	if (text.toLowerCase() === "forever") return 1e400;
	const seconds = /[a-z]$/i.test(text) ? parseDuration(text, "--retention") / 1e3 : 0;
	if (seconds < 1) throw new UsageError(`--retention has "${text}". Write a time with its unit, such as 30d, or forever.`);
	return seconds;
}
function readRules(settings) {
	const rules = settings.filter((setting) => setting.includes("=")).map((setting) => {
		const [pattern = "", ...time] = setting.split("=").map((part) => part.trim());
		return {
			pattern,
			matches: wholeMatcher(repositoryPattern(pattern, "--retention")),
			seconds: secondsOf(time.join("="))
		};
	});
	const plain = settings.filter((setting) => !setting.includes("="));
	if (plain.length > 1) throw new UsageError(`--retention has more than one default: ${plain.join(" and ")}.`);
	return {
		rules,
		otherwise: secondsOf(plain[0]?.trim() ?? DEFAULT_RETENTION)
	};
}
function describeRetention(settings) {
	const { rules, otherwise } = readRules(settings);
	const period = (seconds) => seconds === 1e400 ? "forever" : `for ${formatDuration(seconds * 1e3)}`;
	const exceptions = rules.map(({ pattern, seconds }) => `${pattern} ${period(seconds)}`);
	const others = rules.length > 0 ? `, except those of ${exceptions.join(", and of ")}` : "";
	const hint = settings.some((setting) => /(^|=)[\s\d.]+m\s*$/.test(setting)) ? " For months, write mo." : "";
	return `Retention: lines are kept ${period(otherwise)}${others}.${hint}`;
}
function parseRetention(settings) {
	const { rules, otherwise } = readRules(settings);
	return (repository, now) => {
		const name = foldCase(repository);
		const seconds = rules.find(({ matches }) => matches(name))?.seconds ?? otherwise;
		return Math.min(FOREVER, Math.ceil(now + seconds));
	};
}
// src/serve/store/write/row-buffer.ts
const MAX_BYTES_PER_UNIT = 3;
var RowBuffer = class {
	bytes = Buffer.allocUnsafe(16 * KIB);
	length = 0;
	ascii(text) {
		this.#reserve(text.length);
		const { bytes, length } = this;
		for (let at = 0; at < text.length; at++) bytes[length + at] = text.charCodeAt(at);
		this.length += text.length;
		return this;
	}
	utf8(text) {
		this.#reserve(text.length * MAX_BYTES_PER_UNIT);
		this.length += this.bytes.write(text, this.length);
		return this;
	}
	#reserve(size) {
		if (this.length + size <= this.bytes.length) return;
		const larger = Buffer.allocUnsafe(Math.max(this.bytes.length * 2, this.length + size));
		this.bytes.copy(larger, 0, 0, this.length);
		this.bytes = larger;
	}
};
// src/serve/store/write/batch.ts
const MAX_RECORDS = 1e5;
const MAX_STORED_SIZE = 128 * MIB;
const MAX_UID_BYTES = 100;
const DAY_SECONDS = 86400;
function isLineNumber(text) {
	return text.length < 10 && text[0] !== "0" && digitsOf(text) > 0;
}
function mapJson(pairs) {
	return `{${[...new Map(pairs)].map(([key, value]) => `${JSON.stringify(key)}:${JSON.stringify(value)}`).join()}}`;
}
var Batch = class {
	size = 0;
	runs = [];
	#buffer = new RowBuffer();
	#now = Date.now();
	#retention;
	#ownPrefix = randomBytes(16).toString("base64url");
	#resources = new Map();
	#count = 0;
	#day = {
		number: 0,
		start: 0n,
		end: 0n
	};
	constructor(retention) {
		this.#retention = retention;
	}
	add(record) {
		if (++this.#count > MAX_RECORDS) throw new TooLargeError(`The request has more than ${plural(MAX_RECORDS, "record")}. Send fewer at a time.`);
		const { resource: base } = record;
		const hoisted = [];
		const rest = [];
		let stepId, stepName, stepNumber;
		let uid = "";
		let line = "0";
		let { event } = record;
		for (const pair of record.attributes) {
			const name = pair[0];
			const value = pair[1];
			if (name === ATTRIBUTES.stepId) stepId = value;
			else if (name === FIELDS.step) stepName = value;
			else if (name === ATTRIBUTES.stepNumber) stepNumber = value;
			else if (name === ATTRIBUTES.line && isLineNumber(value)) line = value;
			else if (name === ATTRIBUTES.uid) uid = value;
			else if (name === ATTRIBUTES.event && value) event ||= value;
			else (RESOURCE_ATTRIBUTES.has(name) ? hoisted : rest).push(pair);
		}
		if (uid.length * 3 > MAX_UID_BYTES && Buffer.byteLength(uid) > MAX_UID_BYTES) {
			rest.push([ATTRIBUTES.uid, uid]);
			uid = createHash("sha256").update(uid).digest("base64url");
		}
		const { prefix, number } = uid ? splitUid(uid) : {
			prefix: this.#ownPrefix,
			number: this.#count
		};
		const time = record.time > 0n && record.time <= LATEST_TIME ? record.time : nanosecondsOf(this.#now);
		const resource = this.#resource(base, hoisted, this.#dayOf(time));
		const labels = [
			stepId ?? base.get(ATTRIBUTES.stepId) ?? "",
			stepName ?? base.get(FIELDS.step) ?? "",
			stepNumber ?? base.get(ATTRIBUTES.stepNumber) ?? "",
			event,
			record.traceId,
			record.spanId
		];
		const buffer = this.#buffer;
		const start = buffer.length;
		let run = this.runs.at(-1);
		if (run?.prefix !== prefix || run.resource !== resource || run.labels.some((label, i) => label !== labels[i])) {
			run = {
				prefix,
				resource,
				labels,
				mayRepeat: uid !== "",
				time,
				numbers: [],
				buffer,
				offsets: [start]
			};
			this.runs.push(run);
			this.#grow(labels.reduce((sum, { length }) => sum + length, resource.job.length));
		}
		buffer.ascii(",[").ascii(String(time)).ascii(",").ascii(String(number)).ascii(",").ascii(line).ascii(",");
		buffer.ascii(String(knownSeverity(record.severity))).ascii(",").utf8(JSON.stringify(record.body));
		if (rest.length > 0) buffer.utf8(`,${mapJson(rest)}]`);
		else buffer.ascii(",{}]");
		run.numbers.push(number);
		run.offsets.push(buffer.length);
		this.#grow(buffer.length - start);
	}
	#dayOf(time) {
		if (time < this.#day.start || time >= this.#day.end) {
			const day = time / DAY_NS;
			this.#day = {
				number: Number(day),
				start: day * DAY_NS,
				end: (day + 1n) * DAY_NS
			};
		}
		return this.#day.number;
	}
	#grow(size) {
		if ((this.size += size) > MAX_STORED_SIZE) throw new TooLargeError(`With their labels, these records take more than ${MAX_STORED_SIZE / MIB} MiB. Send fewer at a time.`);
	}
	#resource(base, hoisted, day) {
		const variants = this.#resources.get(base) ?? new Map();
		const variant = hoisted.length > 0 ? `${day}${mapJson(hoisted)}` : day;
		const known = variants.get(variant);
		if (known) return known;
		const labels = new Map([...base, ...hoisted]);
		const expires = this.#retention(labels.get(FIELDS.repo) ?? "", this.#now / 1e3);
		const lastsUntil = (Math.floor(expires / DAY_SECONDS) + 1) * DAY_SECONDS;
		const content = `${day},${mapJson([...labels].sort(([a], [b]) => a < b ? -1 : 1))},${lastsUntil}`;
		this.#grow(content.length);
		const id = String(createHash("sha256").update(content).digest().readBigUInt64BE());
		const row = {
			id,
			labels,
			job: jobKeyOf(labels),
			expires,
			json: `[${id},${content}]\n`
		};
		this.#resources.set(base, variants.set(variant, row));
		return row;
	}
};
// src/serve/store/write/run.ts
const END_OF_ROW = Buffer.from("]]\n");
function literal(text) {
	return `x'${Buffer.from(text).toString("hex")}'`;
}
function linesOf({ buffer, offsets, numbers }) {
	return numbers.map((_, index) => {
		const json = buffer.bytes.toString("latin1", offsets[index], offsets[index + 1]);
		const [, time, line] = /^,\[(\d+),\d+,(\d+),/.exec(json);
		return {
			time: BigInt(time),
			line: Number(line),
			isDiagnostic: /[{,]"github\.log\.source":/.test(json)
		};
	});
}
function hasNewLines({ copies, numbers }) {
	return (copies?.size ?? 0) < numbers.length;
}
function markCopies(run, seen) {
	run.numbers.forEach((number, index) => {
		if (seen.has(number)) (run.copies ??= new Set()).add(index);
		else seen.add(number);
	});
}
function rowOf({ prefix, resource, job = resource.job, labels, numbers, buffer, offsets, copies }, arrival) {
	const between = (first, end) => buffer.bytes.subarray(offsets[first], offsets[end]);
	const [first, ...rest] = copies ? numbers.flatMap((_, index) => copies.has(index) ? [] : [between(index, index + 1)]) : [between(0, numbers.length)];
	if (!first) return [];
	const shared = JSON.stringify([
		arrival,
		prefix,
		resource.id,
		job,
		resource.expires,
		...labels
	]);
	return [
		Buffer.from(`${shared.slice(0, -1)},[`),
		first.subarray(1),
		...rest,
		END_OF_ROW
	];
}
// src/serve/store/write/other-copy.ts
const SAME_MOMENT_NS = 1000000n;
function isImported(labels) {
	return labels.get("runnertap.source") === "import";
}
function idsOf(labels) {
	return [FIELDS.run, FIELDS.job_id].map((name) => labels.get(name)).filter(isWhole);
}
function isOtherCopy(one, other) {
	if (isImported(one) === isImported(other)) return false;
	const [imported, shipped] = isImported(one) ? [one, other] : [other, one];
	const fits = (name) => {
		const [masked, whole] = [shipped.get(name), imported.get(name)];
		return !masked || !whole || fitsMask(foldCase(masked), foldCase(whole));
	};
	const shares = (name) => isWhole(shipped.get(name)) && shipped.get(name) === imported.get(name);
	if (![
		FIELDS.run,
		FIELDS.job_id,
		FIELDS.runner
	].every(fits)) return false;
	if (shares(FIELDS.job_id)) return shares(FIELDS.run) || fits(FIELDS.repo);
	return shares(FIELDS.run) && shipped.has(FIELDS.job) && [
		FIELDS.repo,
		FIELDS.attempt,
		FIELDS.job
	].every(fits);
}
function sameStep(steps, name, number) {
	return steps.find((step) => number && step.number === number) ?? steps.find((step) => name && step.name === name && !(number && step.number));
}
function mergeInto(copy, run) {
	const [, name, number, event] = run.labels;
	const step = sameStep(copy.steps, name, number);
	run.job = copy.key;
	if (step) run.labels = [
		step.id,
		step.name,
		step.number,
		...run.labels.slice(3)
	];
	const printing = copy.steps.filter(({ lines }) => lines > 0).sort((a, b) => Number(a.lastTime - b.lastTime));
	const lastStep = printing.findLast((each) => each.name);
	const isComplete = copy.events.has("github.job.finished") && lastStep?.result === "success";
	const hasLine = (line, time) => {
		if (isComplete) return true;
		if (step?.lines && line > 0) return line <= step.lastLine || step.result !== "" && step !== lastStep;
		return printing.length > 0 && time <= printing.at(-1).lastTime + SAME_MOMENT_NS;
	};
	const hasEvent = isComplete || (event === "github.step.finished" ? Boolean(step?.result) : event.startsWith("github.job.") && copy.events.has(event));
	linesOf(run).forEach(({ line, time, isDiagnostic }, index) => {
		if (event ? hasEvent : !isDiagnostic && hasLine(line, time)) (run.copies ??= new Set()).add(index);
	});
}
// src/serve/store/write/copy-merger.ts
const RESOURCES_PER_LOOKUP = 250;
const MAX_ID_LENGTH = 40;
const MAX_OTHER_RESOURCES = 20;
const MAX_REMEMBERED = 1e5;
function copiesIn(rows) {
	const copies = new Map();
	for (const { key, first, last, events, id, name, number, result, lines, lastLine } of rows) {
		const copy = copies.get(key) ?? {
			key,
			start: BigInt(first),
			events: new Set(),
			steps: []
		};
		copies.set(key, copy);
		if (BigInt(first) < copy.start) copy.start = BigInt(first);
		for (const event of events) copy.events.add(event);
		const step = copy.steps.find((each) => id ? each.id === id : !each.id && each.name === name && each.number === number);
		if (!step) {
			copy.steps.push({
				id,
				name,
				number,
				result,
				lines,
				lastLine,
				lastTime: BigInt(last)
			});
			continue;
		}
		step.number ||= number;
		step.result ||= result;
		step.lines += lines;
		step.lastLine = Math.max(step.lastLine, lastLine);
		if (BigInt(last) > step.lastTime) step.lastTime = BigInt(last);
	}
	return [...copies.values()];
}
function nearest(copies, time) {
	const distance = ({ start, steps }) => {
		const end = steps.reduce((latest, { lastTime }) => lastTime > latest ? lastTime : latest, start);
		return Math.max(Number(start - time), Number(time - end), 0);
	};
	return copies.toSorted((one, other) => distance(one) - distance(other))[0];
}
var CopyMerger = class {
	#engine;
	#alone = new Set();
	constructor(engine) {
		this.#engine = engine;
	}
	async merge(runs) {
		if (this.#alone.size > MAX_REMEMBERED) this.#alone.clear();
		const byResource = new Map();
		for (const run of runs) {
			const { id, labels } = run.resource;
			if (byResource.has(id)) byResource.get(id).push(run);
			else if (!this.#alone.has(id) && idsOf(labels).length > 0) byResource.set(id, [run]);
		}
		for (const waiting = [...byResource.values()]; waiting.length > 0;) {
			const groups = waiting.splice(0, RESOURCES_PER_LOOKUP);
			const others = await this.#otherResources(groups.map(([run]) => run.resource));
			const steps = await this.#storedSteps(others.flat());
			groups.forEach((ofResource, index) => {
				const [{ resource, time }, ids] = [ofResource[0], others[index]];
				if (ids.length === 0) this.#alone.add(resource.id);
				for (const id of ids) this.#alone.delete(id);
				const copy = nearest(copiesIn(steps.filter(({ source }) => ids.includes(source))), time);
				if (copy) for (const run of ofResource) mergeInto(copy, run);
			});
		}
	}
	async #otherResources(resources) {
		const ids = new Set(resources.flatMap(({ labels }) => idsOf(labels)).filter((id) => id.length <= MAX_ID_LENGTH));
		if (ids.size === 0) return resources.map(() => []);
		const stored = (await this.#engine.select(`
      SELECT toString(id) AS key, labels FROM ${RESOURCES}
      WHERE hasAny(${JOB_IDS}, [${[...ids].map(literal).join()}]) AND expires > now()
        AND labels['runnertap.source'] ${isImported(resources[0].labels) ? "!=" : "="} 'import'
      SETTINGS optimize_functions_to_subcolumns = 0`)).map(({ key, labels }) => [key, new Map(Object.entries(labels))]);
		return resources.map(({ labels }) => stored.flatMap(([id, other]) => isOtherCopy(labels, other) ? [id] : []).slice(0, MAX_OTHER_RESOURCES));
	}
	async #storedSteps(resourceIds) {
		if (resourceIds.length === 0) return [];
		return this.#engine.select(`
      SELECT toString(resource_id) AS source, job AS key, step_id AS id, step_name AS name, step_number AS number,
        toString(min(time_ns)) AS first, groupUniqArrayIf(toString(event), event != '') AS events,
        max(attributes['${ATTRIBUTES.stepResult}']) AS result, toUInt32(countIf(isLine)) AS lines,
        maxIf(line, isLine) AS lastLine, toString(maxIf(time_ns, isLine)) AS last
      FROM (
        SELECT *, event = '' AND NOT mapContains(attributes, 'github.log.source') AS isLine FROM ${LINES}
        WHERE resource_id IN (${[...new Set(resourceIds)].join()}) AND expires > now()
      ) GROUP BY resource_id, job, step_id, step_name, step_number`);
	}
};
// src/serve/store/write/writer.ts
const PREFIXES_PER_LOOKUP = 1e3;
const MAX_REMEMBERED_RESOURCES = 1e5;
const ENOUGH_FOR_ONE_INSERT = 64 * MIB;
var Writer = class {
	lastArrival = 0;
	#engine;
	#retention;
	#merger;
	#storedResources = new Set();
	#waiting = [];
	#busy = false;
	#clock = 0;
	#inserting;
	constructor(engine, retention) {
		this.#engine = engine;
		this.#retention = retention;
		this.#merger = new CopyMerger(engine);
	}
	newBatch() {
		return new Batch(this.#retention);
	}
	write(batch) {
		return new Promise((resolve, reject) => {
			this.#waiting.push({
				batch,
				resolve,
				reject
			});
			if (!this.#busy) this.#drain();
		});
	}
	settled() {
		return this.#inserting === void 0 ? this.#tick() : this.#inserting - 1;
	}
	#tick() {
		return this.#clock = Math.max(this.#clock + 1, Date.now() * 1e3);
	}
	async #drain() {
		this.#busy = true;
		while (this.#waiting.length > 0) {
			const group = [];
			for (let size = 0; size < ENOUGH_FOR_ONE_INSERT && this.#waiting.length > 0; size += group.at(-1).batch.size) group.push(this.#waiting.shift());
			try {
				const runs = group.flatMap(({ batch }) => batch.runs);
				await this.#store(runs.filter(({ resource }) => !isImported(resource.labels)));
				await this.#store(runs.filter(({ resource }) => isImported(resource.labels)));
				for (const { resolve } of group) resolve();
			} catch (error) {
				for (const { reject } of group) reject(error);
			}
		}
		this.#busy = false;
	}
	async #store(runs) {
		await this.#findCopies(runs);
		await this.#merger.merge(runs.filter(hasNewLines));
		const fresh = runs.filter(hasNewLines);
		if (fresh.length === 0) return;
		await this.#insertResources(fresh);
		await this.#insertLines(fresh);
	}
	async #findCopies(runs) {
		const byPrefix = new Map();
		for (const run of runs.filter(({ mayRepeat }) => mayRepeat)) if (byPrefix.has(run.prefix)) byPrefix.get(run.prefix).push(run);
		else byPrefix.set(run.prefix, [run]);
		for (const waiting = [...byPrefix.values()]; waiting.length > 0;) {
			const prefixes = waiting.splice(0, PREFIXES_PER_LOOKUP);
			const stored = await this.#storedNumbers(prefixes);
			prefixes.forEach((ofPrefix, index) => {
				const seen = new Set(stored.get(index));
				for (const run of ofPrefix) markCopies(run, seen);
			});
		}
	}
	async #storedNumbers(prefixes) {
		const bounds = (pick) => prefixes.map((runs) => runs.map(({ numbers }) => numbers.reduce((a, b) => pick(a, b))).reduce((a, b) => pick(a, b))).join();
		const days = prefixes.flat().map(({ time }) => time / DAY_NS);
		const since = (days.reduce((a, b) => a < b ? a : b) - 1n) * DAY_NS;
		const until = (days.reduce((a, b) => a > b ? a : b) + 2n) * DAY_NS;
		const list = prefixes.map(([run]) => literal(run.prefix)).join();
		const found = await this.#engine.select(`
      WITH [${list}] AS prefixes
      SELECT toUInt32(transform(uid_stem, prefixes, range(1, ${prefixes.length + 1}), 0)) AS place, groupArray(uid_number) AS numbers
      FROM ${LINES}
      WHERE ${timeBetween(since, until)} AND uid_stem IN prefixes AND expires > now()
        AND uid_number BETWEEN [${bounds(Math.min)}][place] AND [${bounds(Math.max)}][place]
      GROUP BY place`);
		return new Map(found.map(({ place, numbers }) => [place - 1, numbers]));
	}
	async #insertResources(runs) {
		if (this.#storedResources.size > MAX_REMEMBERED_RESOURCES) this.#storedResources.clear();
		const unstored = runs.filter(({ resource }) => !this.#storedResources.has(resource.id));
		const rows = new Map(unstored.map(({ resource }) => [resource.id, resource.json]));
		if (rows.size === 0) return;
		await this.#engine.insert(RESOURCES, Buffer.from([...rows.values()].join("")));
		for (const id of rows.keys()) this.#storedResources.add(id);
	}
	async #insertLines(runs) {
		const arrival = this.#tick();
		const rows = Buffer.concat(runs.flatMap((run) => rowOf(run, arrival)));
		this.#inserting = this.lastArrival = arrival;
		try {
			await this.#engine.insert(INBOX, rows);
		} finally {
			this.#inserting = void 0;
		}
	}
};
// src/serve/store/store.ts
const DEFAULT_LIMITS = {
	timeoutMs: 3e4,
	memoryBytes: 2048 * MIB
};
const INDEX_LIMITS = {
	...DEFAULT_LIMITS,
	timeoutMs: 3e5
};
const SHARED_TAIL_DELAY_US = 2e6;
const indexReader = (source, signal) => new Reader(source, INDEX_LIMITS, EVERYTHING.query, signal);
async function openOwnTables(engine, retention, isShared) {
	await migrate(engine);
	const writer = new Writer(engine, retention);
	const table = ownTable(() => writer.settled() - (isShared ? SHARED_TAIL_DELAY_US : 0));
	const source = {
		engine,
		table,
		jobs: new StoredIndex(engine, {
			start: table.settled(),
			latest: () => isShared ? 1e400 : writer.lastArrival,
			visible: () => writer.settled()
		}, (signal) => indexReader(source, signal))
	};
	return {
		source,
		writer
	};
}
async function openOtelTable(engine, name) {
	const table = await otelTable(engine, name);
	const source = {
		engine,
		table,
		jobs: new ComputedIndex(table, (signal) => indexReader(source, signal))
	};
	return { source };
}
async function openStore(options, givenEngine) {
	const { otelTable: name, limits = DEFAULT_LIMITS } = options;
	const retention = parseRetention(options.retention ?? []);
	const engine = givenEngine ?? await openEngine(options, limits.timeoutMs);
	try {
		const isShared = options.clickhouse !== void 0;
		const { writer, source } = await (name === void 0 ? openOwnTables(engine, retention, isShared) : openOtelTable(engine, name));
		return {
			writer,
			reader: (scope = EVERYTHING.query, signal) => new Reader(source, limits, scope, signal),
			async close() {
				await source.jobs.close();
				await engine.close();
			}
		};
	} catch (error) {
		await engine.close();
		throw error instanceof UsageError ? error : new UsageError(`Cannot set up the store's tables: ${messageOf(error)}`);
	}
}
// src/serve/server.ts
var server_exports = __exportAll({
	EngineMissingError: () => EngineMissingError,
	startServer: () => startServer
});
const CLOSING_GRACE_MS = 5e3;
const MAX_HEADER_BYTES = 96 * KIB;
const tryWrite = (engine) => engine.insert(RESOURCES, Buffer.from("[0,0,{},1]\n"));
function serverFor(certificate, listener) {
	const limits = {
		maxHeaderSize: MAX_HEADER_BYTES,
		requestTimeout: 12e4,
		keepAliveTimeout: 65e3
	};
	if (!certificate) return createServer$1(limits, listener);
	const server = createServer$2({
		...limits,
		...certificate.pem
	}, listener);
	certificate.renewOn(server);
	return server;
}
async function listen(server, host, port) {
	try {
		await once(server.listen(port, host), "listening");
	} catch (error) {
		const cause = {
			EADDRINUSE: "the port is in use. Choose another with --port",
			EADDRNOTAVAIL: "that is not an address of this machine",
			ENOTFOUND: "there is no such host"
		}[codeOf(error) ?? ""];
		throw new UsageError(`Cannot listen on ${host}, port ${port}: ${cause ?? causeOf(error)}.`);
	}
}
async function startServer(options) {
	const access = new Access(options);
	const retention = describeRetention(options.retention ?? []);
	const certificate = options.tls && new ServerCertificate(options.tls);
	if (options.backups) prepareBackupFolder(options.backups.folder);
	const { timeoutMs } = options.limits ?? DEFAULT_LIMITS;
	const engine = await openEngine({
		...options,
		backupDir: options.backups?.folder
	}, timeoutMs);
	const store = await openStore(options, engine);
	const readiness = new Readiness(() => store.writer ? tryWrite(engine) : engine.select("SELECT 1"));
	const backups = options.backups && new Backups(options.backups, (folder) => engine.backUp(folder));
	const router = new Router(store, access, readiness, new Metrics({
		readiness,
		dataDir: options.clickhouse === void 0 ? dataDirOf(options) : void 0,
		backups,
		certificate
	}));
	const closeStore = async () => {
		await backups?.close();
		await store.close();
	};
	const underWay = new Set();
	const server = serverFor(certificate, (request, response) => {
		if (!server.listening) response.setHeader("connection", "close");
		const handling = router.handle(request, response).finally(() => underWay.delete(handling));
		underWay.add(handling);
	});
	const host = options.host.replace(/^\[(.*)\]$/, "$1");
	try {
		await listen(server, host, options.port);
	} catch (error) {
		await closeStore();
		throw error;
	}
	const shown = ["0.0.0.0", "::"].includes(host) ? "localhost" : isIPv6(host) ? `[${host}]` : host;
	return {
		url: `${certificate ? "https" : "http"}://${shown}:${server.address().port}`,
		retention,
		backUp: () => backups?.take(),
		async close() {
			server.close();
			const impatience = setTimeout(() => server.closeAllConnections(), CLOSING_GRACE_MS);
			while (underWay.size > 0) await Promise.all(underWay);
			clearTimeout(impatience);
			server.closeAllConnections();
			await closeStore();
		}
	};
}
export { serve_exports, server_exports };
