/* Answers searches with the C library's regexec, one for each line of input.
 *
 * A line is the letters of the flags, the offset to start at, and the pattern and the text in
 * hexadecimal, each after an `x`. The answer is `!` for a refused pattern, and otherwise the start and
 * the end of each group, or nothing if there is no match. */
#include <locale.h>
#include <regex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>

enum { MAX_GROUPS = 64, MICROSECONDS_PER_SEARCH = 100000 };

/* glibc can loop for ever. The timer counts only time on the processor, and its signal ends the program. */
static void limit(long microseconds) {
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){.it_value.tv_usec = microseconds}, NULL);
}

/* Decodes the next field in place, and gives its length. */
static char *field(size_t *length) {
    char *digits = strtok(NULL, " \n") + 1;
    *length = strlen(digits) / 2;
    for (size_t at = 0; at < *length; at++) {
        char pair[] = {digits[2 * at], digits[2 * at + 1], 0};
        digits[at] = (char)strtol(pair, NULL, 16);
    }
    digits[*length] = 0;
    return digits;
}

int main(void) {
    char *line = NULL;
    size_t capacity = 0, length;
    while (getline(&line, &capacity, stdin) > 0) {
        char *letters = strtok(line, " ");
        int start = atoi(strtok(NULL, " "));
        char *pattern = field(&length), *text = field(&length);
        int flags = (strchr(letters, 'e') ? REG_EXTENDED : 0) | (strchr(letters, 'i') ? REG_ICASE : 0) |
                    (strchr(letters, 'm') ? REG_NEWLINE : 0);
        regex_t regex;
        regmatch_t groups[MAX_GROUPS] = {{start, (regoff_t)length}};
        limit(MICROSECONDS_PER_SEARCH);
        if (!setlocale(LC_CTYPE, strchr(letters, 'u') ? "C.UTF-8" : "C") || regcomp(&regex, pattern, flags) != 0) {
            printf("!");
        } else {
            if (regexec(&regex, text, MAX_GROUPS, groups, REG_STARTEND) == 0)
                for (size_t group = 0; group <= regex.re_nsub && group < MAX_GROUPS; group++)
                    printf("%d %d ", (int)groups[group].rm_so, (int)groups[group].rm_eo);
            regfree(&regex);
        }
        limit(0);
        printf("\n");
        fflush(stdout);
    }
    return 0;
}
