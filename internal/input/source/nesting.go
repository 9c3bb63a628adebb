package source

import (
	"fmt"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
)

type lexer func([]byte, string, hcl.Pos) (hclsyntax.Tokens, hcl.Diagnostics)

// checkNesting refuses what would overflow the stack of HCL's parser or evaluator, both of which recurse.
func checkNesting(path string, text []byte, start hcl.Pos, lex lexer) hcl.Diagnostics {
	if !mayNestTooDeep(text) {
		return nil
	}
	tokens, _ := lex(text, path, start)
	// Each level holds the length of the operator chain that is open in it.
	type level struct {
		opener hclsyntax.TokenType
		chain  int
	}
	levels, depth := []level{{opener: hclsyntax.TokenOBrace}}, 0
	for i, token := range tokens {
		top := &levels[len(levels)-1]
		switch token.Type { //nolint:exhaustive // the other tokens do not nest
		case hclsyntax.TokenOBrace, hclsyntax.TokenOBrack, hclsyntax.TokenOParen, hclsyntax.TokenTemplateInterp, hclsyntax.TokenTemplateControl:
			if token.Type == hclsyntax.TokenOBrack && i > 0 && tokens[i-1].Type != hclsyntax.TokenOBrack && tokens[i-1].Type != hclsyntax.TokenComma {
				top.chain++
				depth++
			}
			if token.Type == hclsyntax.TokenTemplateControl && i+1 < len(tokens) {
				change := directives[string(tokens[i+1].Bytes)]
				top.chain += change
				depth += change
			}
			levels, depth = append(levels, level{opener: token.Type}), depth+1
		case hclsyntax.TokenCBrace, hclsyntax.TokenCBrack, hclsyntax.TokenCParen, hclsyntax.TokenTemplateSeqEnd:
			if len(levels) > 1 {
				levels, depth = levels[:len(levels)-1], depth-1-top.chain
			}
		case hclsyntax.TokenComma, hclsyntax.TokenNewline, hclsyntax.TokenComment:
			endsLine := token.Bytes[len(token.Bytes)-1] == '\n'
			if token.Type == hclsyntax.TokenComma || endsLine && top.opener == hclsyntax.TokenOBrace {
				depth, top.chain = depth-top.chain, 0
			}
		case hclsyntax.TokenIdent:
			// In a for expression, as in brackets, a new line ends nothing.
			if string(token.Bytes) == "for" && len(levels) > 1 {
				top.opener = hclsyntax.TokenOBrack
			}
		case hclsyntax.TokenBang, hclsyntax.TokenMinus, hclsyntax.TokenPlus, hclsyntax.TokenStar, hclsyntax.TokenSlash, hclsyntax.TokenPercent,
			hclsyntax.TokenQuestion, hclsyntax.TokenAnd, hclsyntax.TokenOr, hclsyntax.TokenEqualOp, hclsyntax.TokenNotEqual,
			hclsyntax.TokenLessThan, hclsyntax.TokenLessThanEq, hclsyntax.TokenGreaterThan, hclsyntax.TokenGreaterThanEq:
			top.chain++
			depth++
		}
		if depth > MaxNesting {
			return hcl.Diagnostics{{
				Severity: hcl.DiagError, Summary: "Nesting too deep", Subject: &token.Range,
				Detail: fmt.Sprintf("Brackets and operators nest deeper than the limit of %d levels.", MaxNesting),
			}}
		}
	}
	return nil
}

var directives = map[string]int{"if": 1, "for": 1, "endif": -1, "endfor": -1}

// mayNestTooDeep spares nearly every file a second pass of the lexer.
func mayNestTooDeep(text []byte) bool {
	count := 0
	for i, b := range text {
		switch b {
		case '[':
			count += 2
		case '{', '(', '!', '-', '+', '*', '/', '%', '?', '&', '|', '<', '>':
			count++
		case '=':
			if i > 0 && text[i-1] == '=' {
				count++
			}
		}
	}
	return count > MaxNesting
}
