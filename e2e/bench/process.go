package main

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
)

// process is a server on a loopback port of its own choice.
type process struct {
	command *exec.Cmd
	address string
	log     *os.File
}

// start runs a server whose first line of output ends in its address. Its log goes to a file, as in service.
func start(ctx context.Context, binary string, args ...string) (*process, error) {
	log, err := os.CreateTemp("", "dogear-bench-log")
	if err != nil {
		return nil, err
	}
	p := &process{command: exec.CommandContext(ctx, binary, args...), log: log}
	p.command.Stderr = log
	output, err := p.command.StdoutPipe()
	if err == nil {
		err = p.command.Start()
	}
	if err != nil {
		p.removeLog()
		return nil, err
	}
	line, _ := bufio.NewReader(output).ReadString('\n') // a failure shows as a line without an address
	if _, p.address, _ = strings.Cut(strings.TrimSpace(line), "http://"); p.address == "" {
		logged, _ := os.ReadFile(log.Name())
		p.kill()
		return nil, fmt.Errorf("%s did not start: %s", binary, logged)
	}
	return p, nil
}

func startDogear(ctx context.Context, binary, dir string) (*process, error) {
	return start(ctx, binary, "--data", dir, "--addr", "127.0.0.1:0", "--fetch-from", "none")
}

// kill gives the server no chance to write what it has not written yet.
func (p *process) kill() {
	_ = p.command.Process.Kill()
	_ = p.command.Wait()
	p.removeLog()
}

func (p *process) removeLog() {
	_ = p.log.Close()
	_ = os.Remove(p.log.Name())
}

var peakResident = regexp.MustCompile(`VmHWM:\s*(\d+) kB`)

// peakMemory is the most bytes that have been resident. It is zero except on Linux.
func (p *process) peakMemory() int {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", p.command.Process.Pid))
	found := peakResident.FindSubmatch(status)
	if found == nil {
		return 0
	}
	kibibytes, _ := strconv.Atoi(string(found[1]))
	return kibibytes << 10
}
