//go:build linux

package bench

import (
	"fmt"
	"testing"
)

const plainCode = `
export function totalNNN(orders: Order[], rate: number): string {
  const sum = orders.filter((order) => order.isPaid).reduce((all, order) => all + order.price * rate, 0);
  return new Intl.NumberFormat("en", { style: "currency", currency: "EUR" }).format(sum);
}
`

const importsOfCode = "import React from \"react\";\nimport { Order } from \"./orders\";\n"

const cognitoCode = `// Signs in with Cognito.
import { signIn } from "aws-amplify/auth";

export const login = (username: string, password: string) => signIn({ username, password });
`

// treeOfCode has files of 4 kB, of which one in 500 uses Cognito.
func treeOfCode(count int) files {
	tree := files{"terraform/main.tf": sourceOf(1), "web/package.json": "{}"}
	for i := range count {
		text := importsOfCode + numbered(15, plainCode, "")
		if i%500 == 0 {
			text = cognitoCode + text
		}
		tree[fmt.Sprintf("web/src/part%d/file%d.ts", i/25, i)] = text
	}
	return tree
}

func BenchmarkCodeAgainstGrep(b *testing.B) {
	const runs = 11
	lint, dir := buildLinter(b), treeOfCode(10_000).save(b, ".")
	costs := measure(b, runs, lint.on(dir), succeeding("grep", "-rli", "cognito", dir),
		lint.on(treeOfCode(1_000).save(b, ".")))
	ours, grep, tenth := costs[0], costs[1], costs[2]
	b.ReportMetric(ours.seconds, "s")
	b.ReportMetric(ours.seconds/grep.seconds, "time/grep")
	b.ReportMetric(ours.bytes/1e6, "MB-of-memory")
	b.ReportMetric(ours.cpuSeconds/tenth.cpuSeconds, "cpu/tenth")
}

// BenchmarkMuchCode has 8 MB in which each file names Cognito, and so is parsed.
func BenchmarkMuchCode(b *testing.B) {
	const fileCount, runs = 1900, 3
	tree := files{"terraform/main.tf": sourceOf(1), "web/package.json": "{}"}
	for i := range fileCount {
		tree[fmt.Sprintf("web/src/part%d/file%d.ts", i/25, i)] = cognitoCode + numbered(15, plainCode, "")
	}
	cost := buildLinter(b).measure(b, runs, tree.save(b, "."))
	b.ReportMetric(cost.seconds, "s")
	b.ReportMetric(cost.bytes/1e6, "MB-of-memory")
}

// BenchmarkTenTimesTheCode finds work that grows faster than one file does.
func BenchmarkTenTimesTheCode(b *testing.B) {
	const count, call = 400, `signIn({ options: { authFlowType: "USER_AUTH" } });`
	lint := buildLinter(b)
	for name, code := range map[string]func(count int) string{
		"ignore comments":      func(n int) string { return numbered(n, "// cognito-lint:ignore app-auth-flow\n"+call, "\n") },
		"findings on one line": func(n int) string { return numbered(n, call, " ") },
		"keys of one object": func(n int) string {
			return "const table = {" + numbered(n, `keyNNN: "NNN"`, ",\n") + "};\n" + numbered(n, "show(table.keyNNN);", "\n") + call
		},
	} {
		b.Run(name, func(b *testing.B) {
			saved := func(count int) process {
				return lint.on(files{"main.tf": sourceOf(1), "web/auth.ts": cognitoCode + code(count)}.save(b, "."))
			}
			costs := measure(b, usualRuns, saved(count), saved(10*count))
			b.ReportMetric(costs[1].seconds, "s-for-more")
			b.ReportMetric(costs[1].seconds/costs[0].seconds, "times-time")
			b.ReportMetric(costs[1].cpuSeconds/costs[0].cpuSeconds, "times-cpu")
		})
	}
}
