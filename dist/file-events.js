import { watch } from "./vendor/chokidar.js";
const { basename } = globalThis.process.getBuiltinModule("node:path");
import { causeOf, log } from "./common.js";
// src/ship/tail/watch.ts
const STORM_EVENTS = 200;
const STORM_WITHIN_MS = 200;
const STORM_POLL_MS = 25;
const STORM_PAUSE_MS = 3e3;
function watchEntries(path, wake) {
	const name = basename(path);
	return watch(path, {
		backend: "native",
		depth: 0,
		ignoreInitial: true,
		followSymlinks: false,
		atomic: false,
		ignored: (candidate) => basename(candidate) !== name
	}).on("raw", (event) => wake(event === "rename" ? event : "change")).on("ready", () => wake("ready")).on("error", (error) => {
		log.warnOnce("watch", `No file events from ${path}: ${causeOf(error)}. Polling goes on, so lines only come later.`);
	});
}
function watchFolder(path, wake) {
	let stop;
	function poll() {
		const until = performance.now() + STORM_PAUSE_MS;
		const timer = setInterval(() => {
			wake("rename");
			if (performance.now() < until) return;
			stop();
			listen();
		}, STORM_POLL_MS);
		stop = () => clearInterval(timer);
	}
	function listen() {
		let [events, since] = [0, performance.now()];
		const watcher = watchEntries(path, (event) => {
			wake(event);
			if (++events < STORM_EVENTS) return;
			const isStorm = performance.now() - since < STORM_WITHIN_MS;
			[events, since] = [0, performance.now()];
			if (!isStorm) return;
			stop();
			poll();
		});
		stop = () => void watcher.close();
	}
	listen();
	return () => stop();
}
export { watchFolder };
