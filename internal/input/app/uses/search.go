package uses

import (
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/interpret"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/project"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
)

// search finds the further files that uses depend on: those that a value comes from, and those that may pass or change
// one. It goes by the text of a file only to decide whether to parse it.
type search struct {
	Code
	modules []string
	isRead  map[string]bool
	isAsked map[question]bool
	texts   map[string]string
	// forClaims is set while modules are added that only a claim leads to. room is the text that those may still have.
	forClaims bool
	room      int
	// hasLeftOut holds once there was no room for one.
	hasLeftOut bool
}

// question asks for the files that import a module, directly or not, and that have a name.
type question struct {
	module, name string
	// after is nil, or what must follow the name. also is nil, or what the file must have too.
	after, also *regexp.Regexp
}

// roomForClaims bounds the text that is read for the sake of claims alone. A user's identity goes into most files of a server.
const roomForClaims = 128 << 10

func newSearch(code Code) *search {
	s := &search{Code: code, isRead: map[string]bool{}, isAsked: map[question]bool{}, texts: map[string]string{}}
	s.room = roomForClaims
	for _, module := range code.Modules {
		s.add(module)
	}
	for _, module := range code.Modules {
		s.addPages(module)
	}
	return s
}

func (s *search) add(module string) {
	if s.isRead[module] || s.Project.IsDependency(module) {
		return
	}
	if s.forClaims {
		size := 0
		for _, path := range s.Project.PathsOf(module) {
			size += len(s.Project.Text(path))
		}
		if size > s.room {
			s.hasLeftOut = true
			return
		}
		s.room -= size
	}
	s.isRead[module], s.modules = true, append(s.modules, module)
}

// addPages takes in those that load a classic script, since they say which others share its variables.
func (s *search) addPages(module string) {
	if filepath.Ext(module) != ".js" {
		return
	}
	for _, importer := range s.Project.Importers(module) {
		if isPage(importer) && s.IsOwn(importer) {
			s.add(importer)
		}
	}
}

func isPage(path string) bool { return strings.HasPrefix(filepath.Ext(path), ".htm") }

var (
	// change follows a name whose members are assigned or added to.
	change = pattern.Lazy(
		`^(?:(?:\.\w+|\[[^\]\n]*\])+\s*\+?=[^=>]|(?:\.\w+|\[[^\]\n]*\])*\.(?:push|append|update|extend|pop)\(|\s*,\s*\{)`,
	)
	// construction follows the name of a class that is made or extended.
	construction = pattern.Lazy(`^\s*(?:[({<]|\):|implements)`)
	// callOnObject finds the calls that need no import of their library.
	callOnObject = sync.OnceValue(func() *regexp.Regexp {
		words := names("ClientId", "AccessToken", "Command")
		for _, l := range libraries() {
			for _, own := range l.calls {
				for _, name := range own.names {
					if strings.Contains(name, ".") && !strings.HasPrefix(name, "Auth.") {
						words = append(words, `\`+path.Ext(name)+`\(`)
					}
				}
			}
		}
		return regexp.MustCompile(strings.Join(words, "|"))
	})
)

func (s *search) follow(r *reader) {
	count := len(s.modules)
	for _, u := range r.Uses {
		if u.IsPassive {
			continue
		}
		for _, v := range u.Variants {
			for attribute, fact := range v.Facts {
				// What a user types into a form is of no interest.
				s.followValue(fact, attribute != kinds.UseParameters && attribute != kinds.UseWrites)
			}
		}
		if facts := u.Variants[0].Facts; facts[kinds.UseBearer].IsNull() && facts[kinds.UseReads].IsNull() &&
			facts[kinds.UseIsVerifier].IsNull() {
			for _, context := range u.Contexts {
				s.followCalled(context)
			}
		}
	}
	for _, v := range r.unfinished {
		s.followHoles(v)
	}
	for _, module := range r.result.Wanted {
		s.add(module)
	}
	var ofClaims []question
	for _, offer := range r.result.Offers {
		q := question{module: project.ModuleOf(offer.File.Path), name: exportedName(offer.File, offer.Name)}
		isResult := strings.Contains(offer.Path, "()")
		if offer.IsFollowed {
			ofClaims = append(ofClaims, q)
			continue
		}
		if isResult && meaningOf(offer.Root, offer.Path, attributeHolders) == "" {
			q.also = callOnObject()
		}
		if isResult || !slices.Contains(generalSDKs, offer.Root) {
			s.ask(q)
		}
	}
	s.forClaims = true
	for _, module := range r.result.Visited {
		s.add(module)
	}
	for _, q := range ofClaims {
		s.ask(q)
	}
	s.forClaims = false
	// Maps are walked in any order, and the result must not depend on that.
	slices.Sort(s.modules[count:])
}

// DependsOnCaller is false for a function that takes nothing from there.
func DependsOnCaller(context *interpret.Context) bool {
	return context.Function != nil && (len(context.Function.Parameters()) > 0 || context.Class != nil || context.Site == nil)
}

// followCalled looks for other callers, which may pass something else, and for subclasses.
func (s *search) followCalled(context *interpret.Context) {
	const mostWrappers = 3
	for wrappers := 0; wrappers < mostWrappers && context != nil && DependsOnCaller(context); context = context.Caller {
		if context.Site != nil && len(context.Function.Parameters()) > 0 {
			s.followCallers(context)
			wrappers++
		}
		if class := context.Class; class != nil {
			s.ask(question{module: project.ModuleOf(class.File.Path), name: class.Text(), after: construction()})
		}
	}
}

func (s *search) followCallers(context *interpret.Context) {
	for context != nil && context.Function != nil && context.Function.Text() == "" {
		context = context.Caller
	}
	switch {
	case context == nil:
	case context.Class != nil && (context.Function == nil || context.Function.Text() == syntax.Constructor):
		s.ask(question{module: project.ModuleOf(context.Class.File.Path), name: context.Class.Text(), after: construction()})
	case context.Function != nil:
		file := context.Function.File
		s.ask(question{module: project.ModuleOf(file.Path), name: exportedName(file, context.Function.Text())})
		for _, module := range s.contextsProvidedBy(file) {
			s.add(module)
			s.ask(question{module: module, name: context.Function.Text()})
		}
	}
}

// contextsProvidedBy lists the modules with a context of React that a file may hand its functions to.
func (s *search) contextsProvidedBy(file *syntax.File) []string {
	if !file.Mentions("Provider") {
		return nil
	}
	return slices.DeleteFunc(s.Project.Imported(file.Path), func(module string) bool {
		return !s.has(module, question{name: "createContext"})
	})
}

// exportedName is "" for what an importer may call by any name.
func exportedName(file *syntax.File, local string) string {
	if local == "default" || local == "exports" {
		return ""
	}
	for _, stage := range file.Root.Body().Children {
		for _, n := range stage.Children {
			if n != nil && n.Kind == syntax.Export && n.Children[0].Text() == local {
				return strings.TrimPrefix(n.Text(), "default")
			}
		}
	}
	return local
}

func (s *search) followValue(v *value.Value, isDeep bool) {
	if !isDeep {
		s.followShape(v.Hints().Shape)
	} else {
		s.followHoles(v)
	}
	for _, part := range append(v.Elements(), v) {
		for _, route := range part.Trail().Routes() {
			s.followChanges(route[0].At.Filename)
		}
	}
}

func (s *search) followHoles(v *value.Value) {
	v.Walk(func(part *value.Value) { s.followShape(part.Hints().Shape) })
}

func (s *search) followShape(shape value.Shape) {
	for _, piece := range shape {
		if piece.Origin == nil {
			continue
		}
		for from := range interpret.SymbolOf(piece).Lineage() {
			if from.Source != nil {
				s.followSource(from.Source)
			}
		}
	}
}

func (s *search) followSource(source *interpret.Source) {
	for _, module := range source.Modules {
		s.add(module)
	}
	switch {
	case source.Cause == interpret.Passed:
		s.followCallers(source.Function)
	case source.Cause == interpret.Unset && source.At != nil:
		// A provider gives a context its value, and anyone may set a member.
		s.ask(question{module: project.ModuleOf(source.At.File.Path), name: ".Provider"})
		s.ask(question{module: project.ModuleOf(source.At.File.Path), name: "." + source.Subject, after: assignment()})
	}
}

var assignment = pattern.Lazy(`^\s*=[^=]`)

// followChanges looks for code that changes an object which a file offers.
func (s *search) followChanges(filename string) {
	const mostNames = 100
	module, file := project.ModuleOf(filename), s.Project.Parsed(filename)
	if file == nil || file.Root == nil || s.isAsked[question{module: filename}] {
		return
	}
	s.isAsked[question{module: filename}] = true
	stem := strings.TrimSuffix(filepath.Base(filename), filepath.Ext(filename))
	offered := append(strings.Fields(file.Root.Locals()), stem)
	for _, importer := range s.Project.Importers(module) {
		changes := func(name string) bool { return s.has(importer, question{name: name, after: change()}) }
		if !s.isRead[importer] && s.IsOwn(importer) && slices.ContainsFunc(offered[max(0, len(offered)-mostNames):], changes) {
			s.add(project.ModuleOf(importer))
		}
	}
}

// ask takes in each file that answers, with those through which it imports the module.
func (s *search) ask(q question) {
	const mostSteps = 3
	key := q
	if key.module += string(filepath.Separator); s.isAsked[key] {
		return
	}
	s.isAsked[key] = true
	through, level := map[string]string{q.module: ""}, []string{q.module}
	for step := 0; step < mostSteps && (q.name != "" || step == 0); step++ {
		var next []string
		for _, imported := range level {
			for _, path := range s.neighboursOf(imported) {
				module := project.ModuleOf(path)
				if _, isSeen := through[module]; !isSeen {
					through[module], next = imported, append(next, module)
				}
				if !s.isRead[module] && s.has(path, q) && s.IsOwn(path) {
					for ; module != ""; module = through[module] {
						s.add(module)
					}
				}
			}
		}
		level = next
	}
}

// neighboursOf lists the files that can see what a module offers.
func (s *search) neighboursOf(module string) []string {
	if isPage(module) {
		return s.Project.Imported(module)
	}
	return s.Project.Importers(module)
}

func (s *search) has(path string, q question) bool {
	text, isKnown := s.texts[path]
	if !isKnown {
		text = string(s.Project.Text(path))
		s.texts[path] = text
	}
	isInWord := func(c byte) bool { return c == '_' || unicode.IsLetter(rune(c)) || unicode.IsDigit(rune(c)) }
	for at := 0; q.name != ""; at++ {
		distance := strings.Index(text[at:], q.name)
		if distance < 0 {
			return false
		}
		at += distance
		rest := text[at+len(q.name):]
		isWhole := (at == 0 || q.name[0] == '.' || !isInWord(text[at-1])) && (rest == "" || !isInWord(rest[0]))
		if isWhole && (q.after == nil || q.after.MatchString(rest[:min(len(rest), 200)])) {
			break
		}
	}
	return q.also == nil || q.also.MatchString(text)
}
