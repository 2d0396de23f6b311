module.exports = require("lance-ts/lancedb/embedding");
