const { once } = globalThis.process.getBuiltinModule("node:events");
const { connect, isIP } = globalThis.process.getBuiltinModule("node:net");
import { UsageError, readTls } from "./common.js";
import { addressOf, basicAuthorization } from "./ship.js";
// src/export/transport/connect.ts
var Connector = class {
	destination;
	sockets = new Set();
	constructor(destination) {
		this.destination = destination;
	}
	async connect(protocol, tunnel) {
		const url = new URL(this.destination.url);
		const proxy = this.destination.proxy ? new URL(this.destination.proxy) : void 0;
		let socket = this.track(connect({
			...addressOf(proxy ?? url),
			noDelay: true
		}));
		await this.until(socket, "connect");
		if (proxy?.protocol === "https:") socket = await this.secure(socket, proxy, this.proxyTrust());
		if (proxy && tunnel) await this.openTunnel(socket, proxy, url);
		if (url.protocol !== "https:") return socket;
		return this.secure(socket, url, {
			...readTls(this.destination.tls),
			ALPNProtocols: [protocol]
		});
	}
	close() {
		for (const socket of this.sockets) socket.destroy(new Error("the output was closed"));
	}
	track(socket) {
		this.sockets.add(socket);
		return socket.on("error", () => {}).once("close", () => this.sockets.delete(socket));
	}
	async until(socket, event, emitter = socket) {
		const timeOut = () => void socket.destroy(Object.assign(new Error("timed out"), { code: "ETIMEDOUT" }));
		const timer = setTimeout(timeOut, this.destination.timeoutMs);
		try {
			return await once(emitter, event);
		} finally {
			clearTimeout(timer);
		}
	}
	proxyTrust() {
		const { ca } = readTls({ ca: this.destination.tls.ca });
		return ca ? { ca: [...process.getBuiltinModule("node:tls").rootCertificates, ca] } : {};
	}
	async secure(socket, url, options) {
		const { host } = addressOf(url);
		const { connect } = process.getBuiltinModule("node:tls");
		const secured = this.track(connect({
			...options,
			socket,
			host,
			servername: isIP(host) ? void 0 : host
		}));
		await this.until(secured, "secureConnect");
		return secured;
	}
	async openTunnel(socket, proxy, url) {
		const path = `${url.hostname}:${addressOf(url).port}`;
		const authorization = basicAuthorization(proxy);
		const headers = {
			host: path,
			connection: "keep-alive",
			...authorization && { "proxy-authorization": authorization }
		};
		const { request } = process.getBuiltinModule("node:http");
		const asking = request({
			method: "CONNECT",
			path,
			headers,
			createConnection: () => socket
		}).end();
		const [{ statusCode }, , early] = await this.until(socket, "connect", asking);
		if (statusCode === 200) return void (early.length > 0 && socket.unshift(early));
		socket.destroy();
		throw new UsageError(`the proxy answered ${statusCode}. Check ${statusCode === 407 ? "the user and password in the proxy's URL" : "that it allows this host, or list the host in NO_PROXY"}.`);
	}
};
export { Connector };
