const { once } = globalThis.process.getBuiltinModule("node:events");
const { renameSync } = globalThis.process.getBuiltinModule("node:fs");
const { setImmediate: setImmediate$1 } = globalThis.process.getBuiltinModule("node:timers/promises");
import { messageOf, tuneEngine } from "../common.js";
import { startShipper } from "../ship.js";
import { PageKeeper, bindLifetime, listen, pagesFolder, removeFolder, stateFolder } from "./control.js";
// src/action/shipper.ts
async function run(launch) {
	const { folder, diag, settings, keep } = launch;
	let keeper = keep && new PageKeeper(diag, keep.timeline);
	await keeper?.start();
	const shipper = settings && await startShipper({
		...settings,
		graceMs: 25e3
	});
	let isHandingOver = false;
	function exit() {
		try {
			removeFolder(folder);
		} finally {
			process.exit(0);
		}
	}
	async function end({ successor }) {
		isHandingOver = true;
		try {
			shipper?.abort();
			const summary = await shipper?.finished;
			if (successor) keeper?.copyTo(pagesFolder(successor.folder));
			if (successor?.resumes && summary && summary.delivered > 0 && summary.dropped === 0) renameSync(stateFolder(folder), stateFolder(successor.folder));
			return {};
		} finally {
			setImmediate(exit);
		}
	}
	await listen(folder, async (request) => {
		if (request.kind === "end") return end(request);
		if (request.kind === "flush") return { summary: await shipper?.flush(request.waitMs) };
		keeper?.close();
		keeper = void 0;
		return {};
	});
	await setImmediate$1();
	removeFolder(pagesFolder(folder));
	bindLifetime(shipper, launch, exit);
	tuneEngine();
	shipper?.finished.then(() => isHandingOver || setImmediate(exit));
}
async function main() {
	const [launch] = await once(process, "message");
	try {
		await run(launch);
		process.send({});
	} catch (error) {
		process.send({ error: messageOf(error) }, () => process.exit(1));
	}
}
main();
export {};
