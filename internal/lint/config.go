package lint

import (
	"cmp"
	"fmt"
	"path"
	"path/filepath"
	"slices"

	"github.com/bmatcuk/doublestar/v4"
	"github.com/hashicorp/hcl/v2/gohcl"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/source"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules"
)

// ConfigName is the name of the linter's configuration file.
const ConfigName = ".cognito-lint.hcl"

// off is the severity of a rule that the configuration turns off.
const off rules.Severity = 0

// Config is a configuration file. The zero Config changes nothing.
type Config struct {
	dir        string
	exclude    []string
	severities map[string]rules.Severity
}

type configFile struct {
	Exclude []string `hcl:"exclude,optional"`
	Rules   []struct {
		ID       string `hcl:"id,label"`
		Severity string `hcl:"severity"`
	} `hcl:"rule,block"`
}

// FindConfig returns the configuration file of the paths, or else that of the working folder, or "".
// It fails if they differ, since one path's file would then silence findings in another.
func FindConfig(paths []string) (string, error) {
	found := nearestConfig(".")
	for i, fallback := 0, found; i < len(paths); i++ {
		own := cmp.Or(nearestConfig(paths[i]), fallback)
		if i > 0 && own != found {
			return "", fmt.Errorf("%s and %s do not share one %s. Lint them apart, or choose a file with --config", paths[0], paths[i], ConfigName)
		}
		found = own
	}
	return found, nil
}

// nearestConfig looks at and above a path, within its repository.
func nearestConfig(start string) string {
	for dir := range upwards(source.RealPath(start)) {
		if file := filepath.Join(dir, ConfigName); exists(file) {
			return file
		}
		if exists(filepath.Join(dir, ".git")) {
			break
		}
	}
	return ""
}

// LoadConfig reads a configuration file, or returns the zero Config for "".
func LoadConfig(file string) (Config, error) {
	if file == "" {
		return Config{}, nil
	}
	body, err := source.ParseSettings(file)
	if err != nil {
		return Config{}, err
	}
	var parsed configFile
	if diags := gohcl.DecodeBody(body, nil, &parsed); diags.HasErrors() {
		return Config{}, diags
	}
	config := Config{source.RealPath(filepath.Dir(file)), parsed.Exclude, map[string]rules.Severity{}}
	for i, pattern := range config.exclude {
		if config.exclude[i] = path.Clean(pattern); !doublestar.ValidatePattern(pattern) {
			return Config{}, fmt.Errorf("%s: exclude has the malformed pattern %q", file, pattern)
		}
	}
	for _, rule := range parsed.Rules {
		if _, err := rules.Find(rule.ID); err != nil {
			return Config{}, fmt.Errorf("%s: %w", file, err)
		}
		severity, ok := rules.ParseSeverity(rule.Severity)
		if !ok && rule.Severity != "off" {
			return Config{}, fmt.Errorf("%s: rule %q has severity %q; use error, warning, note or off", file, rule.ID, rule.Severity)
		}
		config.severities[rule.ID] = severity
	}
	return config, nil
}

// excludes reports a path that a pattern matches, itself or by a folder above it.
func (c Config) excludes(absolute string) bool {
	if len(c.exclude) == 0 {
		return false
	}
	relative, err := filepath.Rel(c.dir, absolute)
	return err == nil && filepath.IsLocal(relative) && slices.ContainsFunc(c.exclude, func(pattern string) bool {
		return doublestar.MatchUnvalidated(pattern, filepath.ToSlash(relative)) || doublestar.MatchUnvalidated(pattern+"/**", filepath.ToSlash(relative))
	})
}
