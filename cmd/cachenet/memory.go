package main

import (
	"os"
	"path"
	"strconv"
	"strings"
)

// assumedMemory is the limit on systems that do not say what they have.
const assumedMemory = 16 << 30

// availableMemory returns the bytes that a run may use: what Linux has free, or the limit of the
// process's control group, as under Slurm or in a container, if that is less.
func availableMemory() int64 {
	memory := int64(assumedMemory)
	if kibibytes, err := strconv.ParseInt(wordAfter("/proc/meminfo", "MemAvailable:"), 10, 64); err == nil {
		memory = kibibytes << 10
	}
	for group := path.Clean("/" + wordAfter("/proc/self/cgroup", "0::")); ; group = path.Dir(group) {
		if limit, err := strconv.ParseInt(wordAfter(path.Join("/sys/fs/cgroup", group, "memory.max"), ""), 10, 64); err == nil {
			memory = min(memory, limit)
		}
		if group == "/" {
			return memory
		}
	}
}

// wordAfter returns the word that follows a label in a file, or "" if there is none.
func wordAfter(file, label string) string {
	text, err := os.ReadFile(file)
	_, rest, found := strings.Cut(string(text), label)
	if words := strings.Fields(rest); err == nil && found && len(words) > 0 {
		return words[0]
	}
	return ""
}
