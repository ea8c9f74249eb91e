// A test holds this equal to package.json, which the bundles cannot count on having beside them.
export const VERSION = '1.0.0';
