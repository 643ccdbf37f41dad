// The engine for regular expressions, on PCRE2. Its subjects are UTF-8. Private to this folder.
#ifndef EDT_SEARCH_REGEX_H
#define EDT_SEARCH_REGEX_H

#include "search/scan.h"

struct regex;

// After a failure `*regex` is still to be destroyed.
bool regex_compile(const struct search *search, struct regex **regex, struct error *error);
void regex_destroy(struct regex *regex);

// Characters with which every match of the search's expression starts; often none.
struct text regex_literal_start(const struct search *search);

size_t regex_group_count(const struct regex *regex);
bool regex_find_group(const struct regex *regex, struct bytes name, size_t *group);

// From left to right, whatever the search says. Each hit adds that many spans: itself and groups.
bool regex_scan(struct regex *regex, struct scan *scan, size_t spans_per_hit, struct error *error);

#endif
