package interpret

import "strings"

func javaScriptModels() []modelGroup {
	return []modelGroup{{
		source: "https://tc39.es/ecma262/", file: "a.js",
		modules: "window globalThis JSON Object Promise String Array Map Set Boolean console process undefined",
		rows: []model{
			{"String", givesString, `String("a")`, "a"},
			{"*.toString *.valueOf *.toJSON", onString(givesReceiver), `process.env.A.toString()`, "${env.A}"},
			{"*.trim", onString(trims(strings.TrimLeft, strings.TrimRight)), `" a ".trim()`, "a"},
			{"*.toLowerCase *.lower", onString(changesCase(strings.ToLower)), `"A".toLowerCase()`, "a"},
			{"*.toUpperCase *.upper", onString(changesCase(strings.ToUpper)), `"a".toUpperCase()`, "A"},
			{"*.replace *.replaceAll", onString(replaces), `"a/{b}/".replace("{b}", x).replace(/\/+$/, "")`, "a/${x}"},
			{"*.split", onString(splits), `"a b".split(" ")`, "[a, b]"},
			{"*.join", joins, `["a", x].join(" ")`, "a ${x}"},
			{"*.concat", concatenates, `"a".concat("b")`, "ab"},
			{"*.concat", onList(func(m *machine, c *invocation, _ *object) Value { return appends(m, c) }),
				`["a"].concat(["b"], "c")`, "[a, b, c]"},
			{"*.push *.append *.add", onList(pushes), "const l = []; l.push('a')\nl", "[a]"},
			{"*.forEach *.some *.every *.findIndex", withCallback(visits),
				"const o = {}; ['a'].forEach((k) => { o[k] = 'b' })\no", "{a: b}"},
			{"*.map", withCallback(mapsEach), `["a"].map((k) => k + "b")`, "[ab]"},
			{"*.filter", withCallback(filters), `["a", null, "b"].filter(Boolean)`, "[a, b]"},
			{"*.find", withCallback(finds), `["a", "b"].find((k) => k === "b")`, "b"},
			{"*.includes *.indexOf *.has *.hasOwnProperty *.slice *.at *.startsWith *.endsWith *.index *.count", looksOnly,
				"const l = ['a']; l.includes('b')\nl", "[a]"},
			{"Object.keys *.keys", lists(theKey), `Object.keys({ a: "b" })`, "[a]"},
			{"Object.values *.values", lists(theMember), `Object.values({ a: "b" })`, "[b]"},
			{"Object.entries *.entries *.items", lists(thePair), `Object.entries({ a: "b" })`, "[[a, b]]"},
			{"Object.fromEntries Map Headers", makesTable, `Object.fromEntries([["a", "b"]])`, "{a: b}"},
			{"Array.from Set", makesList, `Array.from(new Set(["a"]))`, "[a]"},
			{"Object.assign", assigns, `Object.assign({ a: "1" }, { a: "2" })`, "{a: 2}"},
			{"Object.freeze", freezes, "const o = Object.freeze({ a: '1' }); change(o)\no", "{a: 1}"},
			{"structuredClone", copiesArgument(deepCopy),
				"const o = { a: { b: '1' } }; structuredClone(o).a.b = '2'\no", "{a: {b: 1}}"},
			{"*.get *.Get", gets, `new Map([["a", "b"]]).get("a")`, "b"},
			{"*.set *.append *.setRequestHeader *.Set *.Add *.add_header", sets, `new Map().set("a", "b")`, "{a: b}"},
			{"*.delete *.pop *.Del", onTable(removes), "const o = new Map([['a', 'b']]); o.delete('a')\no", "{}"},
			{"JSON.stringify", encodesJSON, `JSON.stringify({ a: "b" })`, "JSON of {a: b}"},
			{"JSON.parse", decodesJSON, `JSON.parse(JSON.stringify({ a: "b" }))`, "{a: b}"},
			{"encodeURIComponent", encodes, `encodeURIComponent("a&" + x)`, "a%26${x}"},
			{"encodeURI", givesString, `encodeURI("a&b")`, "a&b"},
			{"Promise", promises, `new Promise((resolve) => later(() => resolve("a")))`, "a"},
			{"Promise.resolve Promise.all", givesArgument, `await Promise.all([Promise.resolve("a")])`, "[a]"},
			{"*.then", thens, `Promise.resolve("a").then((a) => a + "b")`, "ab"},
			{"*.catch *.finally", catches, `Promise.resolve("a").catch(() => {})`, "a"},
			{"*.call *.apply *.bind", callsWith, `(function (b) { return this.a + b }).bind({ a: "a" })("b")`, "ab"},
		},
	}, {
		source: "https://nodejs.org/api/util.html", file: "a.js", modules: "util",
		rows: []model{{"util.promisify", promisifies, `require("util").promisify(require("lib").f)("a")`, "${lib.f()}"}},
	}, {
		source: "https://url.spec.whatwg.org/", file: "a.js", modules: "URL URLSearchParams url querystring qs query-string",
		rows: []model{
			{"URL url.URL", makesURL, "const u = new URL('/b', 'https://a/c'); u.searchParams.set('d', 'e f')\nu.href",
				"https://a/b?d=e+f"},
			{"URLSearchParams url.URLSearchParams", makesQuery, "`${new URLSearchParams({ a: x, b: 'c' })}`", "a=${x}&b=c"},
			{"querystring.stringify qs.stringify query-string.stringify", writesQuery,
				`require("node:querystring").stringify({ a: "b" })`, "a=b"},
		},
	}, {
		source: "https://html.spec.whatwg.org/multipage/webstorage.html", file: "a.js", modules: "localStorage sessionStorage",
		rows: []model{
			{"*.setItem *.setItemAsync", setsItem, "localStorage.setItem('a', x)\nlocalStorage.a", "${x}"},
			{"*.getItem *.getItemAsync", getsItem, "localStorage.a = x\nlocalStorage.getItem('a')", "${x}"},
		},
	}}
}
