/* With an argument, it matches bytes and not UTF-8. */
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <stdio.h>

static void answer(const pcre2_code *code, const unsigned char *text, size_t len) {
    pcre2_match_data *found = pcre2_match_data_create_from_pattern(code, NULL);
    int whole = pcre2_match(code, text, len, 0, PCRE2_ANCHORED | PCRE2_ENDANCHORED, found, NULL);
    int first = pcre2_match(code, text, len, 0, 0, found, NULL);
    if (whole < PCRE2_ERROR_NOMATCH || first < PCRE2_ERROR_NOMATCH) {
        printf("skip");
    } else {
        printf("%d", whole >= 0);
        for (uint32_t slot = 0; first >= 0 && slot < 2 * pcre2_get_ovector_count(found); slot++)
            printf(" %ld", (long)pcre2_get_ovector_pointer(found)[slot]);
    }
    printf("\n");
    pcre2_match_data_free(found);
}

int main(int argc, char **argv) {
    /* The two optimizations are meant to change no result, and in 10.42 they change a few. */
    uint32_t options = PCRE2_NO_AUTO_POSSESS | PCRE2_NO_START_OPTIMIZE | (argc > 1 && argv[1] ? 0 : PCRE2_UTF);
    pcre2_code *code = NULL;
    char *line = NULL;
    size_t room = 0;
    for (ssize_t end; (end = getline(&line, &room, stdin)) > 0;) {
        unsigned char *text = (unsigned char *)line + 1;
        size_t len = (end - 2) / 2;
        for (size_t at = 0; at < len; at++) {
            char digits[] = {line[1 + 2 * at], line[2 + 2 * at], 0};
            text[at] = strtol(digits, NULL, 16);
        }
        if (line[0] == 'P') {
            int error;
            PCRE2_SIZE place;
            pcre2_code_free(code);
            code = pcre2_compile(text, len, options, &error, &place, NULL);
            puts(code ? "ok" : "error");
        } else if (code) {
            answer(code, text, len);
        } else {
            puts("skip");
        }
    }
}
