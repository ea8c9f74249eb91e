redact: { builtin: true }
