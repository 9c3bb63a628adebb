package report

import (
	"bufio"
	"cmp"
	"encoding/xml"
)

type junitSuites struct {
	XMLName xml.Name `xml:"testsuites"`
	junitCounts
	Suite junitSuite `xml:"testsuite"`
}

type junitCounts struct {
	Name     string `xml:"name,attr"`
	Tests    int    `xml:"tests,attr"`
	Failures int    `xml:"failures,attr"`
	Errors   int    `xml:"errors,attr"`
}

type junitSuite struct {
	junitCounts
	Cases []junitCase `xml:"testcase"`
}

type junitCase struct {
	Class   string        `xml:"classname,attr"`
	Name    string        `xml:"name,attr"`
	File    string        `xml:"file,attr,omitempty"`
	Line    int           `xml:"line,attr,omitempty"`
	Failure *junitProblem `xml:"failure"`
	Error   *junitProblem `xml:"error"`
	Output  string        `xml:"system-out,omitempty"`
}

type junitProblem struct {
	Type    string `xml:"type,attr"`
	Message string `xml:"message,attr"`
	Text    string `xml:",chardata"`
}

// writeJUnit gives a case to each finding, each client without one, and each unreadable input. A case fails as the run would.
func writeJUnit(w *bufio.Writer, r *Report) error {
	suite, reported := junitSuite{junitCounts: junitCounts{Name: Tool, Errors: len(r.Failures)}}, map[string]bool{}
	for i := range r.Findings {
		f := &r.Findings[i]
		reported[f.Address] = true
		testCase, text := junitCase{Class: cmp.Or(f.Address, f.File), Name: f.Rule.ID, File: f.File, Line: f.Line}, f.fullMessage()+" "+f.Rule.URL()
		if f.Severity >= r.FailOn {
			testCase.Failure = &junitProblem{f.Severity.String(), f.Message, text}
			suite.Failures++
		} else {
			testCase.Output = f.Severity.String() + ": " + text
		}
		suite.Cases = append(suite.Cases, testCase)
	}
	for _, address := range r.Clients {
		if !reported[address] {
			suite.Cases = append(suite.Cases, junitCase{Class: address, Name: "all rules"})
		}
	}
	for _, failure := range r.Failures {
		suite.Cases = append(suite.Cases, junitCase{Class: Tool, Name: "read input", Error: &junitProblem{"unreadable", failure, failure}})
	}
	suite.Tests = len(suite.Cases)
	printf(w, "%s", xml.Header)
	encoder := xml.NewEncoder(w)
	encoder.Indent("", "  ")
	defer printf(w, "\n")
	return encoder.Encode(junitSuites{junitCounts: suite.junitCounts, Suite: suite})
}
