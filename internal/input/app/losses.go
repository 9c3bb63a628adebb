package app

import (
	"cmp"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/interpret"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
)

// Loss is why a value in code is unknown, and where that came about.
type Loss struct {
	// Cause is the same for the losses that are listed as one.
	Cause string
	// Subject is the variable, the function or the file, and may be "".
	Subject string
	// At may be nil.
	At *syntax.Node
}

// The causes for a value that is lost outside the code: the repository does not hold it, however well that is read.
const (
	UnsetVariable = "the value of %s is not in view"
	fetched       = "it is fetched with %s while the code runs"
	unsetGlobal   = "no script in view sets the global %s"
	missingFile   = "it comes from %s, which is missing or does not parse"
)

// IsOutside reports one of those.
func (l Loss) IsOutside() bool {
	return slices.Contains([]string{UnsetVariable, fetched, unsetGlobal, missingFile}, l.Cause)
}

// causes words each for a report. Each has a place for its subjects.
var causes = map[interpret.Cause]string{
	interpret.Computed:  "it is worked out in a way that the linter does not follow (%s)",
	interpret.Passed:    "no call was found that passes %s",
	interpret.Returned:  "it comes from %s, which the linter does not know",
	interpret.Escaped:   "it is handed to %s, which may change it",
	interpret.NotRead:   "it comes through more files than the linter follows (%s)",
	interpret.Missing:   missingFile,
	interpret.Unset:     "no code in view sets %s",
	interpret.Varies:    "it has too many possible values (%s)",
	interpret.TooCostly: "the code is too large or too recursive to follow (%s)",
}

// LossIn finds the first hole of a fact that has a reason. A user's input has none, since nothing could make it known.
func LossIn(fact *value.Value) (loss Loss, isLost bool) {
	for _, part := range append([]*value.Value{fact}, fact.Elements()...) {
		for _, piece := range part.Hints().Shape {
			if piece.Origin == nil || isOfPage(piece) {
				continue
			}
			switch s := interpret.SymbolOf(piece); {
			case isInput(s), s.Source != nil && s.Source.Cause == interpret.Optional:
			case s.Root == interpret.Environment:
				if !isLost {
					loss, isLost = Loss{UnsetVariable, s.Path, s.At()}, true
				}
			default:
				return lossOf(s), true
			}
		}
	}
	return loss, isLost
}

// fetchers are the libraries that get a value from a server, a file or another program.
var fetchers = pattern.Lazy(`^(fetch|axios|requests|httpx|urllib|net/http|@angular/common/http|fs|fs/promises|open|subprocess|` +
	`boto3|aws-sdk|aws_lambda_powertools\S*|@aws-sdk/\S+|@aws-lambda-powertools/\S+|github\.com/aws/\S+)$`)

func lossOf(hole *interpret.Symbol) Loss {
	at, first := hole.At(), hole
	if hole.Source != nil {
		at = cmp.Or(hole.Source.At, at)
	}
	for first = range hole.Lineage() {
		if fetchers().MatchString(first.Root) && hole.Source != nil && hole.Source.Cause == interpret.Returned {
			return Loss{fetched, first.Root, at}
		}
	}
	switch name, _, _ := strings.Cut(first.Name(), "."); {
	case first.Root == interpret.Environment && hole.Source != nil && hole.Source.Cause == interpret.Computed:
		return Loss{UnsetVariable, first.Path, first.At()}
	case hole.Source != nil && hole.Source.Cause == interpret.Returned && first.Source == nil && first.Path != "":
		return Loss{causes[interpret.Returned], first.Root + "'s " + first.LastName(), at}
	case hole.Source != nil && (hole.Source.Cause != interpret.Computed || first.Source != nil):
		return Loss{causes[hole.Source.Cause], hole.Source.Subject, at}
	case at != nil && slices.Contains(at.File.Imports, first.Root):
		return Loss{causes[interpret.Returned], first.Root, at}
	default:
		return Loss{unsetGlobal, name, at}
	}
}

func isOfPage(piece value.Piece) bool {
	return strings.Contains(piece.Reference(), "location.") || piece.Address == interpret.Request
}

var input = pattern.Lazy(
	`(?i)(^|[. _])(body|form|payload|query|searchParams|req|request|event|ChallengeName|challenge_name)($|[. (_])`,
)

// isInput reports what comes with a request or an event, or what Cognito has just answered.
func isInput(hole *interpret.Symbol) bool {
	for s := range hole.Lineage() {
		if s.Root != interpret.Environment && !fetchers().MatchString(s.Root) &&
			input().MatchString(s.Path+" "+strings.Join(s.Names, " ")) {
			return true
		}
	}
	return strings.HasSuffix(hole.Path, "ChallengeName")
}
