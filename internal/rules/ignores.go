package rules

const linterOwn = "this linter"

// UnknownRule is reported for an ignore that names no rule.
var UnknownRule = register(Rule{
	ID: "unknown-rule", Severity: Warning, Kind: OnIgnore, Evidence: Advice, Source: linterOwn,
	Title: "An ignore names no rule",
	Why:   "A misspelt or missing ID, in a comment or in `ignore_rules`, silences nothing.",
	Fix:   "Correct the ID.",
})

// UnusedIgnore is reported for a comment that silences nothing.
var UnusedIgnore = register(Rule{
	ID: "unused-ignore", Severity: Warning, Kind: OnIgnore, Evidence: Advice, Source: linterOwn,
	Title: "An ignore comment silences nothing",
	Why:   "It will hide the next real mistake there. It is not reported where a plan could still raise the rule.",
	Fix:   "Remove the comment, or move it directly above the argument, resource or module call.",
})
