package ui

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"
)

// document is a scenario's text as a tree, so that a control can change one key and keep the
// rest, comments included. Paths are chains of keys, such as "caches.size".
type document struct{ file, root *yaml.Node }

var errUnreadable = errors.New("the scenario's text cannot be read; mend it first, or undo")

func readDocument(text string) (*document, error) {
	var file yaml.Node
	if yaml.Unmarshal([]byte(text), &file) != nil {
		return nil, errUnreadable
	}
	if len(file.Content) == 0 {
		file = yaml.Node{Kind: yaml.DocumentNode, Content: []*yaml.Node{{Kind: yaml.MappingNode}}}
	}
	if file.Content[0].Kind != yaml.MappingNode {
		return nil, errUnreadable
	}
	return &document{&file, file.Content[0]}, nil
}

// rewrite returns a text after a change to its tree.
func rewrite(text string, change func(*document)) (string, error) {
	d, err := readDocument(text)
	if err != nil {
		return "", err
	}
	change(d)
	d.root.Style = 0
	var out strings.Builder
	encoder := yaml.NewEncoder(&out)
	encoder.SetIndent(2)
	if encoder.Encode(d.file) != nil {
		return "", errUnreadable
	}
	return out.String(), nil
}

// keyIndex returns the place of a key among a mapping's contents, or -1.
func keyIndex(mapping *yaml.Node, key string) int {
	for i := 0; mapping.Kind == yaml.MappingNode && i < len(mapping.Content); i += 2 {
		if mapping.Content[i].Value == key {
			return i
		}
	}
	return -1
}

// plain is a value as one would type it: a number if it looks like one, and otherwise a word.
func plain(value string) *yaml.Node { return &yaml.Node{Kind: yaml.ScalarNode, Value: value} }

// word is text, whatever it looks like.
func word(value string) *yaml.Node {
	return &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: value}
}

func list(items ...*yaml.Node) *yaml.Node {
	return &yaml.Node{Kind: yaml.SequenceNode, Style: yaml.FlowStyle, Content: items}
}

func numberList[T int | float64](numbers ...T) *yaml.Node {
	items := list()
	for _, x := range numbers {
		items.Content = append(items.Content, plain(number(float64(x))))
	}
	return items
}

func (d *document) set(path string, value *yaml.Node) { put(d.root, strings.Split(path, "."), value) }

func put(mapping *yaml.Node, keys []string, value *yaml.Node) {
	at := keyIndex(mapping, keys[0])
	if at < 0 {
		at = len(mapping.Content)
		mapping.Content = append(mapping.Content, plain(keys[0]), &yaml.Node{Kind: yaml.MappingNode})
	}
	old := mapping.Content[at+1]
	if len(keys) == 1 {
		value.LineComment, value.Anchor = old.LineComment, old.Anchor
		mapping.Content[at+1] = value
		return
	}
	if old.Kind != yaml.MappingNode {
		mapping.Content[at+1] = &yaml.Node{Kind: yaml.MappingNode}
		if old.Tag == "!!str" { // short for {kind: name}
			mapping.Content[at+1].Content = []*yaml.Node{plain("kind"), old}
		}
	}
	put(mapping.Content[at+1], keys[1:], value)
}

// remove takes keys out. A comment above one passes to the next, or to the end.
func (d *document) remove(paths ...string) {
	for _, path := range paths {
		mapping, keys := d.root, strings.Split(path, ".")
		for i, key := range keys {
			at := keyIndex(mapping, key)
			if at < 0 {
				break
			}
			if i < len(keys)-1 {
				mapping = mapping.Content[at+1]
				continue
			}
			heir := &d.file.FootComment
			if at+2 < len(mapping.Content) {
				heir = &mapping.Content[at+2].HeadComment
			}
			*heir = strings.TrimSpace(mapping.Content[at].HeadComment + "\n" + *heir)
			mapping.Content = slices.Delete(mapping.Content, at, at+2)
		}
	}
}

// settings holds a scenario's values by path. Lists are leaves.
type settings map[string]*yaml.Node

// readSettings returns no settings for a text that cannot be read.
func readSettings(text string) settings {
	values := settings{}
	if d, err := readDocument(text); err == nil {
		values.add("", d.root)
	}
	return values
}

func (v settings) add(path string, node *yaml.Node) {
	switch {
	case node.Kind == yaml.MappingNode:
		for pair := range slices.Chunk(node.Content, 2) {
			v.add(strings.TrimPrefix(path+"."+pair[0].Value, "."), pair[1])
		}
	case path == "topology" || path == "forwarding" || path == "workload":
		v[path+".kind"] = node
	default:
		v[path] = node
	}
}

// under returns these settings, with others in their place wherever those have a value.
func (v settings) under(others settings) settings {
	merged := settings{}
	maps.Copy(merged, v)
	maps.Copy(merged, others)
	return merged
}

// text writes a value for reading, or "" if there is none.
func (v settings) text(path string) string { return written(v[path]) }

func (v settings) number(path string) float64 { return amount(v.text(path)) }

// items returns those of a list, or none.
func (v settings) items(path string) []*yaml.Node {
	if node := v[path]; node != nil && node.Kind == yaml.SequenceNode {
		return node.Content
	}
	return nil
}

func written(node *yaml.Node) string {
	if node == nil {
		return ""
	}
	if node.Kind == yaml.ScalarNode {
		if x, err := strconv.ParseFloat(node.Value, 64); err == nil && node.Tag != "!!str" {
			return number(x)
		}
		return node.Value
	}
	parts := make([]string, len(node.Content))
	for i, item := range node.Content {
		parts[i] = written(item)
	}
	return fmt.Sprintf("[%s]", strings.Join(parts, ", "))
}
