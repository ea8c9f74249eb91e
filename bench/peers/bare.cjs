// A bare Node process: it says that it has started, and then does nothing.
process.getBuiltinModule('node:fs').writeSync(1, 'started');
setInterval(() => {}, 1e9);
