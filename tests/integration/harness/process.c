/* SPDX-License-Identifier: MIT */
#include "tests/integration/harness/process.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#define SHOWN_MAX 2000

static struct process **processes;
static size_t process_count;

static bool redirect(int fd, const char *path) {
    int file = open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0600);
    return file >= 0 && dup2(file, fd) >= 0;
}

static _Noreturn void become(const struct process *process, const char *const *argv, int input,
                             pid_t parent) {
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    signal(SIGPIPE, SIG_DFL);
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && getppid() == parent && dup2(input, STDIN_FILENO) >= 0 &&
        redirect(STDOUT_FILENO, process->output->path) && redirect(STDERR_FILENO, process->errors->path))
        execvp(argv[0], (char *const *)argv);
    perror(argv[0]);
    _exit(127);
}

struct process *process_start(const char *const *argv) {
    struct process *process = rig_own(must_alloc(sizeof *process), free);
    process->name = rig_format("%s", basename(argv[0]));
    process->output = tail_open(rig_path(rig_format("%zu.out", process_count)));
    process->errors = tail_open(rig_path(rig_format("%zu.err", process_count)));

    int input[2];
    cr_assert(pipe2(input, O_CLOEXEC) == 0, "pipe: %s", strerror(errno));
    pid_t parent = getpid();
    process->pid = fork();
    if (process->pid == 0)
        become(process, argv, input[0], parent);
    cr_assert(process->pid > 0, "fork: %s", strerror(errno));
    close(input[0]);
    process->input = input[1];

    processes = must_grow(processes, process_count, sizeof(struct process *));
    processes[process_count++] = process;
    return process;
}

bool process_has_ended(struct process *process) {
    int status = 0;
    if (!process->ended && waitpid(process->pid, &status, WNOHANG) == process->pid) {
        process->ended = true;
        process->status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    }
    return process->ended;
}

struct process *process_run(const char *const *argv) {
    struct process *process = process_start(argv);
    WAIT_UNTIL(process_has_ended(process), "%s does not end", process->name);
    return process;
}

static bool has_line(struct process *process) {
    return strchr(tail_text(process->output) + process->lines_taken_to, '\n');
}

const char *process_next_line(struct process *process) {
    WAIT_UNTIL(has_line(process) || process_has_ended(process), "%s prints no line", process->name);
    cr_assert(has_line(process), "%s ended with %d", process->name, process->status);
    const char *line = tail_text(process->output) + process->lines_taken_to;
    size_t length = strcspn(line, "\n");
    process->lines_taken_to += length + 1;
    return rig_own(must_copy(line, length), free);
}

void process_stop(struct process *process) {
    cr_assert(!process_has_ended(process), "%s ended by itself with %d", process->name, process->status);
    kill(process->pid, SIGTERM);
    WAIT_UNTIL(process_has_ended(process), "%s ignores SIGTERM", process->name);
    cr_assert(process->status == 0, "%s ended with %d after SIGTERM", process->name, process->status);
}

void process_freeze(struct process *process) {
    siginfo_t info;
    cr_assert(kill(process->pid, SIGSTOP) == 0 && waitid(P_PID, (id_t)process->pid, &info, WSTOPPED) == 0);
}

void process_thaw(struct process *process) {
    cr_assert(kill(process->pid, SIGCONT) == 0);
}

void processes_will_be_weighed(void) {
    const char *options = getenv("ASAN_OPTIONS");
    setenv("ASAN_OPTIONS",
           rig_format("%s:quarantine_size_mb=0:thread_local_quarantine_size_kb=0", options ? options : ""),
           1);
}

long process_memory(const struct process *process, const char *key) {
    const char *status = tail_text(tail_open(rig_format("/proc/%d/status", process->pid)));
    const char *line = strstr(status, rig_format("\n%s:", key));
    cr_assert(line, "%s has no %s", process->name, key);
    return strtol(line + strlen(key) + 2, NULL, 10);
}

long process_cpu_ticks(const struct process *process) {
    const char *field = strrchr(tail_text(tail_open(rig_format("/proc/%d/stat", process->pid))), ')');
    for (int skipped = 0; skipped < 12; skipped++)
        field = strchr(field + 1, ' ');
    char *system = NULL;
    const long user = strtol(field, &system, 10);
    return user + strtol(system, NULL, 10);
}

size_t process_descriptors(const struct process *process) {
    DIR *directory = opendir(rig_format("/proc/%d/fd", process->pid));
    cr_assert(directory, "descriptors of %s: %s", process->name, strerror(errno));
    size_t count = 0;
    for (const struct dirent *entry; (entry = readdir(directory));)
        count += entry->d_name[0] != '.';
    closedir(directory);
    return count;
}

void processes_stop(void) {
    for (size_t i = process_count; i-- > 0;)
        if (!processes[i]->ended)
            process_stop(processes[i]);
}

static void show(const struct process *process, const char *what, struct tail *tail) {
    const char *text = tail ? tail_text(tail) : "";
    size_t length = strlen(text);
    if (length > 0)
        fprintf(stderr, "--- %s/%s: %s of %s\n%s", criterion_current_suite->name,
                criterion_current_test->name, what, process->name,
                text + (tail == process->log && length > SHOWN_MAX ? length - SHOWN_MAX : 0));
}

void processes_kill(bool show_output) {
    for (size_t i = process_count; i-- > 0;) {
        struct process *process = processes[i];
        if (!process_has_ended(process)) {
            kill(process->pid, SIGKILL);
            waitpid(process->pid, NULL, 0);
        }
        close(process->input);
        if (show_output) {
            show(process, "standard error", process->errors);
            show(process, "end of the log", process->log);
        }
    }
    free(processes);
}
