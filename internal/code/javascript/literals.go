package javascript

import (
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/textfile"
)

// findLiterals lists the strings, numbers and comments of code that parses, since esbuild drops the comments. Only a
// parser can tell where a regular expression or the text of JSX begins, so unquoted has those.
func findLiterals(source string, unquoted map[int]int) (literals []textfile.Literal) {
	add := func(start, end int, isComment bool) int {
		if end = min(end, len(source)); start < end {
			literals = append(literals, textfile.Literal{Start: start, End: end, IsComment: isComment})
		}
		return end
	}
	// isInTemplate tells, of each open brace, whether a template goes on after it.
	var isInTemplate []bool
	template := func(start int) int {
		end := add(start, endOfText(source, start, '`'), false)
		if strings.HasPrefix(source[end:], "${") {
			isInTemplate = append(isInTemplate, true)
			return end + len("${")
		}
		return end + 1
	}
	for at := 0; at < len(source); {
		switch c, rest := source[at], source[at:]; {
		case unquoted[at] > at:
			at = add(at, unquoted[at], false)
		case strings.HasPrefix(rest, "//"):
			at = add(at, endOfAny(source, at, "\r\n"), true)
		case strings.HasPrefix(rest, "/*"):
			inside, _, _ := strings.Cut(rest[len("/*"):], "*/")
			at = add(at, at+len(inside)+len("/**/"), true)
		case c == '"', c == '\'':
			at = add(at+1, endOfText(source, at+1, c), false) + 1
		case c == '`':
			at = template(at + 1)
		case c == '{':
			at, isInTemplate = at+1, append(isInTemplate, false)
		case c == '}' && len(isInTemplate) > 0:
			last := len(isInTemplate) - 1
			goesOn := isInTemplate[last]
			if at, isInTemplate = at+1, isInTemplate[:last]; goesOn {
				at = template(at)
			}
		case isInName(c):
			start := at
			for at < len(source) && isInName(source[at]) {
				at++
			}
			if '0' <= c && c <= '9' {
				add(start, at, false)
			}
		default:
			at++
		}
	}
	return literals
}

// endOfText finds the closing quote of a string, or the next ${ of a template.
func endOfText(source string, at int, quote byte) int {
	for ; at < len(source) && source[at] != quote; at++ {
		if source[at] == '\\' {
			at++
		} else if quote == '`' && strings.HasPrefix(source[at:], "${") {
			break
		}
	}
	return min(at, len(source))
}

// endOfAny finds the first of some characters, or the end of the source.
func endOfAny(source string, at int, characters string) int {
	if length := strings.IndexAny(source[at:], characters); length >= 0 {
		return at + length
	}
	return len(source)
}

// withAllButCode adds each part of a file's text that was blanked to leave its code, such as the markup around a script.
func withAllButCode(literals []textfile.Literal, code string, text []byte) (all []textfile.Literal) {
	for at := 0; at < len(code); at++ {
		switch last := len(all) - 1; {
		case len(literals) > 0 && at >= literals[0].Start:
			at, all, literals = literals[0].End-1, append(all, literals[0]), literals[1:]
		case code[at] == text[at]:
		case last >= 0 && !all[last].IsComment && strings.Trim(code[all[last].End:at], " ") == "":
			all[last].End = at + 1
		default:
			all = append(all, textfile.Literal{Start: at, End: at + 1})
		}
	}
	return all
}
