/* Lexes each NUL-ended text of its input, and prints a line of items for it. */
%option noyywrap nodefault stack yylineno
%{
#define START (yytext - YY_CURRENT_BUFFER->yy_ch_buf)
#define TOKEN(kind) printf(#kind " %td..%td line %d;", START, START + yyleng, yylineno)
%}
@DEFINITIONS@
%%
@RULES@
<*>.|\n printf("error %td;", START);
%%
int main(void) {
    char *text = NULL;
    size_t room = 0;
    while (getdelim(&text, &room, '\0', stdin) > 0) {
        yy_scan_string(text);
        yylineno = 1;
        yylex();
        yylex_destroy();
        puts("");
    }
}
