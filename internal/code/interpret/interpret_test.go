package interpret

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/project"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

// program is some files, by their names and texts, and what each call of probe gets in them.
type program struct {
	want  string
	files []string
}

func js(want, text string) program { return program{want, []string{"a.tsx", text}} }

func py(want, text string) program { return program{want, []string{"a.py", text}} }

func goCode(want, text string) program {
	return program{want, []string{"a.go", "package main\n" + text}}
}

func files(want string, namesAndTexts ...string) program { return program{want, namesAndTexts} }

func checkAll(t *testing.T, programs []program) {
	t.Helper()
	for _, p := range programs {
		if got := probed(t, p.files...); got != p.want {
			t.Errorf("%.300s\ngives %s, want %s", strings.Join(p.files, "\n"), got, p.want)
		}
	}
}

var syntaxes = []program{
	js("${env.B} or local", `const { B } = import.meta.env; probe(B! as string ?? "local")`),
	js("${lib.a.b()}", `import { a as c } from "lib"; probe(await c?.b())`),
	js("${lib.A().b}", `const lib = require("lib"); probe(new lib.A().b)`),
	js("inner and outer", `const a = "outer"; { const a = "inner"; probe(a) } probe(a)`),
	js("${parameter.email}", `const email = "a"; const f = async (email) => probe(email)`),
	js("a", `interface I { probe(x: string): void } type T = { probe(y): void }; probe<T>("a")`),
	js("a and b", `const f = <T,>(x: T) => <p title='"' a={probe("a")}>Don't // {probe("b")}<br/></p>`),
	js("a", `enum F { A = "a" } const f = F; probe(f.A)`),
	js("a", `namespace N { export const a = "a" } probe(N.a)`),
	js("a/b", `probe("a\u002Fb")`),
	js("a", `@Injectable() class C { #a = "a"; @Get() m(@Body() b) { probe(this.#a) } }`),
	js("a", `async function* g() { for await (const x of y) { using z = probe("a") } }`),
	files("a", "a.js", `// probe("no")`+"\n"+`/* probe("no") */ x = /['"/]probe("no")/g; y = a / b; probe("a")`),
	files("a", "a.js", "const\u00a0a\u00a0=\u00a0'a';\u2003probe(a)"),
	files("a", "a.js", "---\nlayout: null\n---\nwith (x) { probe('a') }"),
	files("a", "a.js", "function f(x: string): void { probe('a') }"),
	files("a", "a.vue", `<p>It's</p><!-- <script>probe("no")</script> --><script lang="ts">probe(<string>"a")</script>`),
	files("a", "a.html", `<script type="text/template">{{#x}}</script><script>{% if x %} f({{ y|z }}); probe("a") {% endif %}</script>`),
	py("a${env.B}c", "import os\nB = os.environ['B']\nprobe(f'a{B}' \"c\")"),
	py("a", "\"\"\"probe('no')\"\"\" # probe('no')\nx = f'{y:#x}'\nprobe('a')"),
	py("a", "# a comment\ra = 'a'\rprobe(a)"),
	py("a\n/b", `probe(f"{"a"}\n\x2f" 'b')`),
	py("b", "match 'a':\n  case 'a':\n    probe('b')\n  case _:\n    probe('c')"),
	py("{a: b}", "probe({k: 'b' for k in ['a']})"),
	py("a b c", "probe('%s %s ' % ('a', 'b') + '%(c)s' % {'c': 'c'})"),
	goCode("inner and outer", `func main() { a := "outer"; if true { a := "inner"; probe(a) }; probe(a) }`),
	js("it has a syntax error", `probe("a"`),
	py("a string is never closed", "probe('a)\n"),
	goCode("it has a syntax error", "func main() {"),
	js(syntax.TooDeep, strings.Repeat("[", 100_000)),
	js(syntax.TooDeep, strings.Repeat("!", 500_000)+"a"),
	js(syntax.TooDeep, "a"+strings.Repeat(".b", 200_000)),
	py(syntax.TooDeep, strings.Repeat("not ", 100_000)+"a"),
	py(syntax.TooDeep, strings.Repeat("f'{", 100_000)),
}

func TestEachSyntaxIsRead(t *testing.T) { checkAll(t, syntaxes) }

var statements = []program{
	js("1 and 2", `let a = "1"; probe(a); a = "2"; probe(a)`),
	js("2 or 1", `let a = "1"; if (x) a = "2"; probe(a)`),
	js("2", `let a = "1"; if (x) a = "2"; else throw y; probe(a)`),
	js("b", `const on = false; if (on) probe("a"); else probe("b")`),
	js("{a: 1, b: 2 or null}", `const o = { a: "1" }; if (x) o.b = "2"; probe(o)`),
	js("{a: 1 or null}", `probe({ ...(x && { a: "1" }) })`),
	js("{b: 2}", `const o = { a: "1", b: "2" }; delete o.a; probe(o)`),
	js("{a: null or 1}", `function add(o) { if (!x) return; o.a = "1" } const o = {}; add(o); probe(o)`),
	js("{a: 1}", `function f() { if (x) { const o = {}; o.a = "1"; return o } throw y } probe(f())`),
	js("{a: 1 or null}", `const o = {}; for (const y of x) { if (y) break; o.a = "1" } probe({ a: o.a ? "1" : null })`),
	js("{a: 1, b: 1}", `const o = {}; for (const k of ["a", "b"]) o[k] = "1"; probe(o)`),
	js("a or ab or ${...}", `let s = "a"; for (const y of x) s += "b"; probe(s)`),
	js("a", `let isFirst = true; while (x) { if (!isFirst) probe("a"); isFirst = false }`),
	js("a", `for (let i = 0; i < 3; i++) if (i === 2) probe("a")`),
	js("{a: null or 1}", `const o = {}; try { o.a = "1"; risky() } catch { probe(o) }`),
	js("b and c", `switch ("b") { case "a": probe("a"); case "b": probe("b"); case "c": probe("c"); break; default: probe("d") }`),
	js("[a, b, more]", `const l = ["a"]; if (x) l.push("b"); probe(l)`),
	js("${window.location.origin}", `probe(typeof window === "undefined" ? "http://localhost" : window.location.origin)`),
	js("b", `probe(process.env.NODE_ENV !== "production" ? "a" : "b")`),
	js("a", `const u = new URL(x); if (!u.searchParams.get("code")) throw y; probe("a")`),
	js("${env.A}", `function fail() { throw x } probe(x ? process.env.A : fail())`),
	js("b", `export function f(v) { if (v === "b") probe(v) }`),
	goCode("1 and 2", `type C struct{ A string }
		func main() { c := C{A: "1"}; d := c; d.A = "2"; probe(c.A); p := &c; p.A = "2"; probe(c.A) }`),
	goCode("1", `type C struct{ A string }
		func change(c C) { c.A = "2" }
		func main() { c := C{A: "1"}; change(c); probe(c.A) }`),
	py("2 or 1", "def f():\n  a = '1'\n  try:\n    risky(); a = '2'\n  except E:\n    pass\n  probe(a)"),
	py("b", "if __name__ == '__main__':\n  probe('a')\nprobe('b')"),
	goCode("a", `func get() (string, error) { if x { return "", errors.New("no") }; return "a", nil }
		func main() { a, err := get(); if err != nil { return }; probe(a) }`),
}

func TestStatementsRunInOrder(t *testing.T) { checkAll(t, statements) }

var escapes = []program{
	js("{a: ${...}, more}", `const o = { a: "1" }; change(o); probe(o)`),
	js("{a: ${...}, more}", `const o = { a: "1" }; change({ inner: [o] }); probe(o)`),
	js("{a: ${...}, more}", `const o = { a: "1" }; x.kept = o; probe(o)`),
	js("{a: ${...}, more}", `import { change } from "./missing"; const o = { a: "1" }; change(o); probe(o)`),
	js("{a: ${...}, more}", `const o = { a: "1" }; Object.defineProperty(o, "a", x); probe(o)`),
	js("{a: 1}", `const o = { a: "1" }; console.log(o); logger.info(o); <X o={o} />; probe(o)`),
	js("{a: 1}", `const o = { a: "1" }; probe(o); change(o)`),
	js("{a: 1 or ${x.a}, b: 2, more}", `probe({ a: "1", ...x, b: "2" })`),
	js("1 or ${...}", `const o = { a: "1" }; o[x] = y; probe(o.a)`),
	js("{a: 2}", `const o = { a: "1" }, alias = o; alias.a = "2"; probe(o)`),
	js("{a: null or 1}", `const o = {}; each(x, () => { o.a = "1" }); probe(o)`),
	js("[more]", `const l = ["a"]; l.splice(0, 1); probe(l)`),
	js("1 or 2", `let a = "1"; export const use = () => probe(a); export const set = () => { a = "2" }`),
	js("1 or ${parameter.b}", `let a = "1"; export const use = () => probe(a); export const set = (b) => { a = b }`),
	js("${...}", `localStorage.setItem("a", "b"); probe(localStorage.getItem("a"))`),
	js("a", `@Component() class C { isNew = false; go() { if (this.isNew) probe("a") } }`),
	js("${...}", `@Component() class C { name = ""; go() { probe(this.name) } }`),
	js("a", `export default { methods: { go() { if (this.isNew) probe("a") } } }`),
	files("a", "a.svelte", `<script>let isNew = false; function go() { if (isNew) probe("a") }</script>`),
	py("{a: ${...}, more}", "d = {'a': '1'}\nchange(where=d)\nprobe(d)"),
	goCode("${...}", `func main() { a := "1"; flag.StringVar(&a, "a", "", ""); probe(a) }`),
	goCode("${...}", `type C struct{ A string }
		func main() { c := C{A: "1"}; yaml.Unmarshal(x, &c); probe(c.A) }`),
}

func TestNothingIsCertainOfWhatHasEscaped(t *testing.T) { checkAll(t, escapes) }

var calls = []program{
	js("a and b", `function send(v) { probe(v) } export const f = () => { send("a"); send("b") }`),
	js("a", `function send(u, v = "a") { probe(v) } send(1)`),
	js("${parameter.v} or a", `export function send(v = "a") { probe(v) }`),
	js("a", `const send = ({ v = "a" } = {}) => probe(v); send()`),
	js("a", `const wrap = (f) => (...all) => f(...all); wrap(wrap((v) => probe(v)))("a")`),
	js("a and b", `const make = (v) => () => probe(v); export const one = make("a"), two = make("b")`),
	js("${env.A}", `function need(name) { const v = process.env[name]; if (!v) throw x; return v } probe(need("A"))`),
	js("2", `const table = { a: "1", b: "2" }; const pick = (key) => probe(table[key]); pick("b")`),
	js("1 or 2", `const table = { a: { v: "1" }, b: { v: "2" } }; probe(table[process.env.STAGE].v)`),
	js("${lib.make()}", `import { make } from "lib"; let kept; const get = () => kept ??= make(); export const f = () => probe(get())`),
	js("a", `let kept = null; export const use = () => probe(kept); const set = (v) => { kept = v }; export const start = () => set("a")`),
	js("a", `app.get("/", () => probe(late)); const late = "a"`),
	js("${lib.session().s.token}", `import { session } from "lib"
		new Promise((resolve) => session((problem, s) => resolve(s.token))).then(probe_); function probe_(v) { probe(v) }`),
	js("${lib.token()}", `import { token } from "lib"
		app.get("/a", (req) => probe(req.session.t)); app.get("/b", (req) => { req.session.t = token() })`),
	js("a", `const Child = ({ v }) => probe(v); export const Parent = () => <Child v="a" />`),
	js("a", `import { useState, useEffect } from "react"
		export function C() { const [o, set] = useState(null); useEffect(() => set({ v: "a" })); return <b onClick={() => probe(o.v)} /> }`),
	js("${...}", `const f = () => f(); probe(f())`),
	js("a", `class C { constructor(private v: string) {} m() { probe(this.v) } } new C("a")`),
	js("a", `class S { get v() { return "a" } } class C { constructor(private s: S) {} m() { probe(this.s.v) } }`),
	js("b", `class A { v = "a"; m() { probe(this.v) } } class B extends A { v = "b" }`),
	js("ab", `class A { f() { return "a" } } class B extends A { f() { return super.f() + "b" } } probe(new B().f())`),
	js("a", `class C { static v = "a"; static m() { probe(this.v) } }`),
	js("b", `class C { set v(x) { this.w = "b" } } const c = new C(); c.v = "a"; probe(c.w)`),
	js("${env.A}", `import { ConfigService } from "@nestjs/config"
		class C { private v = ""; constructor(private c: ConfigService) {} init() { this.v = this.c.get("A") } m() { probe(this.v) } }`),
	py("[a, b, {c: d}]", "def f(u, v='b', **rest): probe([u, v, rest])\nf(c='d', u='a')"),
	py("a", "def keep(f):\n  def inner(*a, **k): return f('a', *a, **k)\n  return inner\n@keep\ndef g(v): probe(v)"),
	py("b", "from dataclasses import dataclass\n@dataclass\nclass C:\n  v: str = 'a'\n  def m(self): probe(self.v)\nC(v='b')"),
	py("ab", "class A:\n  def __init__(self, v): self.v = v\nclass B(A):\n  def __init__(self): super().__init__('a')\n"+
		"  @property\n  def w(self): return self.v + 'b'\nprobe(B().w)"),
	py("a", "class C:\n  v = 'a'\n  @classmethod\n  def m(cls): probe(cls.v)\n  @staticmethod\n  def s(): C.m()"),
	py("${env.V} or a", "from pydantic_settings import BaseSettings\nclass S(BaseSettings):\n  v: str = 'a'\n"+
		"def get(): return S()\ndef route(s = Depends(get)): probe(s.v)"),
	py("a", "kept = None\ndef use(): probe(kept)\ndef start():\n  global kept\n  kept = 'a'"),
	goCode("a", `type Base struct{ v string }
		type C struct{ Base }
		func (c *C) Go() { probe(c.v) }
		func New(v string) *C { return &C{Base{v}} }
		func main() { New("a") }`),
}

func TestValuesAreFollowedThroughCalls(t *testing.T) { checkAll(t, calls) }

var imports = []program{
	files("1 and 2", "src/a.ts", `import c, { b } from "@/b"; probe(b); probe(c.d)`,
		"src/b/index.ts", `export * from "../c.js"; export default { d: "2" }`, "src/c.ts", `export const b = "1"`),
	files("1", "a.js", `probe(require("./b").c)`, "b.js", `const c = "1"; module.exports = { c }`),
	files("${lib.f}", "a.js", `import { g } from "./b"; probe(g)`, "b.js", `export { f as g } from "lib"`),
	files("1", "a.js", `import { v } from "./b"; export const f = () => probe(v)`,
		"b.js", `import { f } from "./a"; export let v; v = "1"`),
	files("1", "a.js", `import data from "./data.json"; probe(data.a[0])`, "data.json", ` {"a": ["1"]}`),
	files("1", "src/a.ts", `import { v } from "#b/c"; probe(v)`, "lib/c.ts", `export const v = "1"`,
		"tsconfig.json", `{"compilerOptions": {/* why */ "paths": {"#b/*": ["./lib/*"],}}}`),
	files("1", "web/a.ts", `import { v } from "@shop/b"; probe(v)`, "b/src/index.ts", `export const v = "1"`,
		"b/package.json", `{"name": "@shop/b", "exports": {".": {"import": "./dist/index.js"}}}`),
	files("1 and 2", "a.html", `<script src="b.js"></script><script src="/c.js?v=2"></script>`,
		"b.js", `const B = "1"; window.C = { v: "2" }`, "c.js", `probe(B); probe(C.v)`),
	files("${...} and null", "a.js", `import c from "./c"; probe(c.a); probe(c.b)`, "c.example.js", `export default { a: "1" }`),
	files("${env.A}", "app/a.py", "from .b import settings\nprobe(settings.a)",
		"app/b.py", "from os import environ\nclass Settings:\n  a: str = environ['A']\nsettings = Settings()"),
	files("1 and 2", "a.py", "import b.c\nfrom b.d import *\nprobe(b.c.V)\nprobe(W)", "b/c.py", "V = '1'", "b/d.py", "W = '2'"),
	files("1", "a.py", "from django.conf import settings\nprobe(settings.V)", "site/base.py", "V = '1'",
		"manage.py", "os.environ.setdefault('DJANGO_SETTINGS_MODULE', 'site.base')"),
	files("12", "a.go", "package main\nimport \"shop/b\"\nfunc main() { probe(b.V + w) }", "c.go", "package main\nconst w = \"2\"",
		"b/b.go", "package b\nvar V = v()\nfunc v() string { return \"1\" }", "go.mod", "module shop"),
}

func TestImportsAreFollowed(t *testing.T) { checkAll(t, imports) }

// Each of these would take exponential time, or memory without end, if a bound were missing.
var costly = []program{
	js("a", doubling("function fNEXT() { fTHIS(); fTHIS() }\n")+`function f0() {} f60(); probe("a")`),
	js("a", `const s0 = "a";`+doubling("const sNEXT = sTHIS + sTHIS;")+`probe("a")`),
	js("a", `const l0 = ["a"];`+doubling("const lNEXT = [...lTHIS, ...lTHIS];")+`probe("a")`),
	js("a", `const o0 = {};`+doubling("const oNEXT = { a: oTHIS, b: oTHIS };")+`x.probe(structuredClone(o60) && "a", o60); change(o60)`),
	js("a", `let s = "";`+doubling(`s += x ? "NEXT" : "THIS";`)+`probe("a")`),
	js("a", doubling("for (const a of [1, 2, 3]) while (x) ")+`probe("a")`),
	js("a", `const o = {}; o.o = o; const l = [o]; l.push(l); change(l); JSON.parse(JSON.stringify(o)); probe("a", o)`),
	py("a", "class C0: pass\n"+doubling("class CNEXT(CTHIS, CTHIS): pass\n")+"C60().x\nprobe('a')"),
	goCode("a", "type T struct{ a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q T }\nfunc main() { var t T; probe(\"a\") }"),
}

func doubling(step string) string {
	var text strings.Builder
	for i := range 60 {
		text.WriteString(strings.NewReplacer("THIS", strconv.Itoa(i), "NEXT", strconv.Itoa(i+1)).Replace(step))
	}
	return text.String()
}

func TestCostlyProgramsEnd(t *testing.T) { checkAll(t, costly) }

// FuzzInterpret looks for a crash, a place outside the file, and work beyond the bounds.
func FuzzInterpret(f *testing.F) {
	for _, p := range slices.Concat(syntaxes, statements, escapes, calls, costly) {
		f.Add(filepath.Ext(p.files[0]), p.files[1][:min(len(p.files[1]), 3000)])
	}
	for _, group := range modelGroups() {
		for _, row := range group.rows {
			f.Add(filepath.Ext(group.file), asProgram(group.file, row.example))
		}
	}
	f.Fuzz(func(t *testing.T, extension, text string) {
		path := filepath.Join(string(filepath.Separator), "none", "a"+filepath.Ext(extension))
		if syntax.LanguageOf(path) == syntax.Other && extension != ".json" {
			return
		}
		p := Program{Project: project.New(filepath.Dir(path)), Modules: []string{path}, Watch: watchingProbes}
		p.Project.Edited = map[string][]byte{path: []byte(strings.ToValidUTF8(text, "?"))}
		file := p.Project.File(path)
		if (file.Root == nil) == (file.Problem == "") {
			t.Fatalf("the file has the root %v and the problem %q", file.Root, file.Problem)
		}
		checkPlaces(t, file)
		project.ScanImports(text, file.Language)
		syntax.Reachable([]*syntax.File{file}, "handler")
		Handle(p, "handler")
		m := newMachine(p)
		m.runAll(map[*syntax.Node]bool{})
		if m.steps > 4*m.allowance {
			t.Fatalf("it takes %d steps, with an allowance of %d", m.steps, m.allowance)
		}
	})
}

func checkPlaces(t *testing.T, file *syntax.File) {
	t.Helper()
	file.Comments("")
	file.Root.Walk(func(n *syntax.Node) bool {
		if n.Start < 0 || n.Start > n.End || int(n.End) > len(file.Text) {
			t.Fatalf("a node lies at %v", n.Span())
		}
		return true
	})
	end := 0
	for _, literal := range file.FindLiterals() {
		if literal.Start < end || literal.End < literal.Start || literal.End > len(file.Text) {
			t.Fatalf("a literal lies at %v, after one that ends at %d", literal, end)
		}
		end = literal.End
	}
}
