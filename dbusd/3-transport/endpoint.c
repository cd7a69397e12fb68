/* SPDX-License-Identifier: MIT */
#include "dbusd/3-transport/endpoint.h"

#include <netdb.h>
#include <string.h>

bool endpoint_parse(const char *host, union endpoint *endpoint) {
    const struct addrinfo hints = { .ai_flags = AI_NUMERICHOST, .ai_socktype = SOCK_STREAM };
    struct addrinfo *result = NULL;
    if (getaddrinfo(host, NULL, &hints, &result) != 0)
        return false;
    bool fits = result->ai_addrlen <= sizeof *endpoint;
    if (fits) {
        *endpoint = (union endpoint){ 0 };
        memcpy(endpoint, result->ai_addr, result->ai_addrlen);
    }
    freeaddrinfo(result);
    return fits;
}

char *endpoint_format(const union endpoint *endpoint) {
    char host[NI_MAXHOST];
    int r = getnameinfo(&endpoint->any, sizeof *endpoint, host, sizeof host, NULL, 0, NI_NUMERICHOST);
    return must_strdup(r == 0 ? host : "");
}

struct span endpoint_host(const union endpoint *endpoint) {
    if (endpoint->any.sa_family == AF_INET)
        return (struct span){ (const uint8_t *)&endpoint->v4.sin_addr, sizeof endpoint->v4.sin_addr };
    return (struct span){ endpoint->v6.sin6_addr.s6_addr, sizeof endpoint->v6.sin6_addr };
}

bool endpoint_same_host(const union endpoint *a, const union endpoint *b) {
    return a->any.sa_family == b->any.sa_family && span_equal(endpoint_host(a), endpoint_host(b));
}

uint16_t endpoint_port(const union endpoint *endpoint) {
    return ntohs(endpoint->any.sa_family == AF_INET ? endpoint->v4.sin_port : endpoint->v6.sin6_port);
}

void endpoint_set_port(union endpoint *endpoint, uint16_t port) {
    if (endpoint->any.sa_family == AF_INET)
        endpoint->v4.sin_port = htons(port);
    else
        endpoint->v6.sin6_port = htons(port);
}
