import { MIB, causeOf, codeOf, fitsMask, log } from "../common.js";
import { Folder, OpenFile, parsePageName } from "../ship.js";
const { appendFileSync, existsSync, mkdirSync, mkdtempSync, rmSync } = globalThis.process.getBuiltinModule("node:fs");
const { connect, createServer } = globalThis.process.getBuiltinModule("node:net");
const { once } = globalThis.process.getBuiltinModule("node:events");
const { tmpdir } = globalThis.process.getBuiltinModule("node:os");
const { basename, join } = globalThis.process.getBuiltinModule("node:path");
const { createInterface } = globalThis.process.getBuiltinModule("node:readline");
// src/action/background/control.ts
const MAX_TEMP_PATH_BYTES = 70;
const END_WAIT_MS = 25e3;
const ANSWER_MARGIN_MS = 5e3;
function temporaryDirectory() {
	return process.platform === "win32" || Buffer.byteLength(tmpdir()) <= MAX_TEMP_PATH_BYTES ? tmpdir() : "/tmp";
}
function createFolder(parent = temporaryDirectory()) {
	return mkdtempSync(join(parent, "runnertap-"));
}
const removeFolder = (folder) => rmSync(folder, {
	recursive: true,
	force: true,
	maxRetries: 3
});
const messagesFile = (folder) => join(folder, "messages");
const stateFolder = (folder) => join(folder, "state");
const pagesFolder = (folder) => join(folder, "pages");
function addressOf(folder) {
	return process.platform === "win32" ? `\\\\.\\pipe\\${basename(folder)}` : join(folder, "socket");
}
async function listen(folder, answer) {
	const server = createServer((socket) => {
		const respond = async (line) => void socket.end(JSON.stringify(await answer(JSON.parse(line))));
		socket.on("error", () => {});
		createInterface(socket).on("error", () => {}).once("line", (line) => void respond(line).catch(() => socket.destroy()));
	});
	if (process.platform !== "win32") rmSync(addressOf(folder), { force: true });
	await once(server.listen(addressOf(folder)), "listening");
}
async function ask(folder, request) {
	const waitMs = request.kind === "flush" ? Math.ceil(request.waitMs) : END_WAIT_MS;
	const signal = AbortSignal.timeout(waitMs + ANSWER_MARGIN_MS);
	const socket = connect({
		path: addressOf(folder),
		signal
	}).setEncoding("utf8");
	socket.write(`${JSON.stringify(request)}\n`);
	try {
		const text = (await socket.toArray()).join("");
		return text ? JSON.parse(text) : void 0;
	} catch (error) {
		if (signal.aborted) throw new Error("The shipper does not answer.", { cause: error });
		if ([
			"ENOENT",
			"ECONNREFUSED",
			"ECONNRESET",
			"EPIPE"
		].includes(codeOf(error) ?? "")) return void 0;
		throw error;
	}
}
// src/action/background/lifetime.ts
const GRACE_MS = 25e3;
const WATCH_INTERVAL_MS = 1e3;
const LISTENER_WAIT_MS = 1e3;
const MAX_LIFE_MS = 432e6;
function isAlive(pid) {
	try {
		return process.kill(pid, 0);
	} catch (error) {
		return codeOf(error) === "EPERM";
	}
}
function bindLifetime(shipper, { diag, workerPid }, exit) {
	let lastResort;
	function stop() {
		if (!shipper) return exit();
		if (!lastResort) shipper.stop();
		lastResort ??= setTimeout(exit, 28e3);
	}
	let parentOutlivedStage = false;
	const watch = setInterval(() => {
		if (isAlive(workerPid) && existsSync(diag)) {
			parentOutlivedStage = true;
			return;
		}
		clearInterval(watch);
		stop();
		if (shipper && parentOutlivedStage) setTimeout(() => void shipper.flush(GRACE_MS).then(() => shipper.abort()), LISTENER_WAIT_MS);
	}, WATCH_INTERVAL_MS);
	setTimeout(stop, MAX_LIFE_MS);
	for (const signal of [
		"SIGTERM",
		"SIGINT",
		"SIGHUP",
		"SIGBREAK"
	]) process.on(signal, stop);
}
// src/action/background/page-keeper.ts
const POLL_MS = 250;
const LIMITS = {
	pages: 500,
	deletedBytes: 256 * MIB
};
var PageKeeper = class {
	#folder;
	#timeline;
	#limits;
	#pages = new Map();
	#stop;
	constructor(diag, timeline, limits = LIMITS) {
		this.#folder = new Folder(join(diag, "pages"));
		this.#timeline = timeline;
		this.#limits = limits;
	}
	async start() {
		this.update();
		const { watchFolder } = await import("../file-events.js");
		const unwatch = watchFolder(this.#folder.path, (event) => event !== "change" && this.update());
		const poller = setInterval(() => this.update(), POLL_MS);
		this.#stop = () => {
			unwatch();
			clearInterval(poller);
		};
	}
	update() {
		try {
			const names = [];
			if (this.#folder.list((name) => void (this.#wants(name) && names.push(name))) !== "listed") return;
			this.#evict(names.length);
			for (const name of names.slice(0, this.#limits.pages - this.#pages.size)) {
				const file = OpenFile.open(join(this.#folder.path, name));
				if (file) this.#pages.set(name, file);
			}
		} catch (error) {
			log.warnOnce("keep pages", `Cannot read ${this.#folder.path}: ${causeOf(error)}. Trying again.`);
		}
	}
	copyTo(folder) {
		mkdirSync(folder, { recursive: true });
		for (const [name, file] of this.#pages) {
			const path = join(folder, name);
			try {
				file.measure();
				for (let at = 0; at < file.size; at += MIB) appendFileSync(path, file.slice(at, MIB));
			} catch (error) {
				rmSync(path, { force: true });
				log.warnOnce("copy pages", `Cannot copy the job's earlier pages to ${folder}: ${causeOf(error)}.`);
			}
		}
	}
	close() {
		this.#stop?.();
		for (const file of this.#pages.values()) file.close();
		this.#pages.clear();
	}
	#wants(name) {
		const page = this.#pages.has(name) ? void 0 : parsePageName(name);
		return page !== void 0 && (this.#timeline === void 0 || fitsMask(this.#timeline, page.timeline));
	}
	#evict(newPages) {
		for (const file of this.#pages.values()) {
			if (file.deleted) continue;
			file.checkPath();
			file.measure();
		}
		const deleted = [...this.#pages].filter(([, file]) => file.deleted);
		let bytes = deleted.reduce((sum, [, { size }]) => sum + size, 0);
		for (const [name, file] of deleted) {
			if (bytes <= this.#limits.deletedBytes && this.#pages.size + newPages <= this.#limits.pages) return;
			bytes -= file.size;
			file.close();
			this.#pages.delete(name);
		}
	}
};
export { GRACE_MS, PageKeeper, ask, bindLifetime, createFolder, listen, messagesFile, pagesFolder, removeFolder, stateFolder };
