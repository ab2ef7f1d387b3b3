// Prints [decision, rule ids] for each fixture file named, as Cedar's WebAssembly build judges it.
const { readFileSync } = require("node:fs");
const cedar = require("@cedar-policy/cedar-wasm/nodejs");

function succeeded(answer) {
  if (answer.type !== "success") throw new Error(JSON.stringify(answer));
  return answer;
}

function judge(file) {
  const { policies, input } = JSON.parse(readFileSync(file, "utf8"));
  const byId = succeeded(cedar.policySetTextToParts(policies)).policies.map((text, index) => [
    succeeded(cedar.policyToJson(text)).json.annotations?.rule_id ?? `policy${index}`,
    text,
  ]);
  const call = { ...input, policies: { staticPolicies: Object.fromEntries(byId) }, entities: [] };
  const { response } = succeeded(cedar.isAuthorized(call));
  return [response.decision, response.diagnostics.reason.sort()];
}

console.log(JSON.stringify(process.argv.slice(2).map(judge)));
