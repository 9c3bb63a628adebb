package report

import (
	"bufio"
	"encoding/json"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules"
)

type jsonReport struct {
	Findings []jsonFinding `json:"findings"`
	Summary  jsonSummary   `json:"summary"`
}

type jsonFinding struct {
	Rule      string      `json:"rule"`
	Severity  string      `json:"severity"`
	Address   string      `json:"address"`
	Attribute string      `json:"attribute"`
	Message   string      `json:"message"`
	File      string      `json:"file"`
	Line      int         `json:"line"`
	Column    int         `json:"column,omitempty"`
	Origin    *jsonOrigin `json:"origin,omitempty"`
	URL       string      `json:"url"`
}

type jsonOrigin struct {
	Description string `json:"description"`
	File        string `json:"file,omitempty"`
	Line        int    `json:"line,omitempty"`
}

type jsonSummary struct {
	Clients        int `json:"clients"`
	Errors         int `json:"errors"`
	Warnings       int `json:"warnings"`
	Notes          int `json:"notes"`
	HiddenWarnings int `json:"hidden_warnings"`
	HiddenNotes    int `json:"hidden_notes"`
	WithUnknowns   int `json:"clients_with_unknown_values"`
	Unreadable     int `json:"unreadable_inputs"`
}

func writeJSON(w *bufio.Writer, r *Report) error {
	out := jsonReport{make([]jsonFinding, len(r.Findings)), jsonSummary{
		Clients: len(r.Clients), Errors: r.Count(rules.Error), Warnings: r.Count(rules.Warning), Notes: r.Count(rules.Note),
		HiddenWarnings: r.Hidden[rules.Warning], HiddenNotes: r.Hidden[rules.Note], WithUnknowns: r.WithUnknowns, Unreadable: len(r.Failures),
	}}
	for i, f := range r.Findings {
		out.Findings[i] = jsonFinding{
			Rule: f.Rule.ID, Severity: f.Severity.String(), Address: f.Address, Attribute: f.Attribute, Message: f.Message,
			File: f.File, Line: f.Line, Column: f.Column, URL: f.Rule.URL(),
		}
		if f.Origin != "" {
			out.Findings[i].Origin = &jsonOrigin{f.Origin, f.OriginPlace.File, f.OriginPlace.Line}
		}
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(out)
}
