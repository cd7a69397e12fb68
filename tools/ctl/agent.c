/* SPDX-License-Identifier: MIT */
#include "tools/ctl/agent.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include "base/memory.h"

#define READY_MILLISECONDS 5000

static pid_t agent;

static _Noreturn void become_agent(int ready, pid_t parent) {
    if (prctl(PR_SET_PDEATHSIG, SIGTERM) == 0 && getppid() == parent)
        execlp("pkttyagent", "pkttyagent", "--fallback", "--notify-fd", must_format("%d", dup(ready)), NULL);
    _exit(127);
}

void agent_start(void) {
    int ready[2];
    if (agent != 0 || pipe2(ready, O_CLOEXEC) < 0)
        return;
    pid_t parent = getpid();
    agent = fork();
    if (agent == 0)
        become_agent(ready[1], parent);
    close(ready[1]);
    poll(&(struct pollfd){ .fd = ready[0], .events = POLLIN }, 1, READY_MILLISECONDS);
    close(ready[0]);
}

void agent_stop(void) {
    if (agent > 0 && kill(agent, SIGTERM) == 0)
        waitpid(agent, NULL, 0);
    agent = 0;
}
