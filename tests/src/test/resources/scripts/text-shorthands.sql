-- peer: duckdb
-- settings: own
CREATE TABLE words (w VARCHAR);
INSERT INTO words VALUES ('kitten'), ('sitting'), (''), ('ten'), ('ab-cd-12 x'), (E'one\ntwo'), (NULL);

SELECT w, len(w), strlen(w), lcase(w), ucase(w), unicode(w), ord('é'), strip_accents('Ångström ø') FROM words;

SELECT a.w, b.w, contains(a.w, b.w), prefix(a.w, b.w), suffix(a.w, b.w), ends_with(a.w, b.w), instr(a.w, b.w), levenshtein(a.w, b.w)
FROM words a, words b;

SELECT levenshtein('née', 'nee'), hamming('née', 'nie'), len('née');
----
1|1|3

SELECT hamming('a', 'ab');
---- error 22023 one length

SELECT ifnull(w, 'none'), if(len(w) > 3, 'long', w), if(len(w) = 0, 0, 12 % len(w)) FROM words;

SELECT if(true, 1);
---- error 42883 a condition and two values

SELECT w, p, regexp_extract(w, p), regexp_extract(w, p, 1), regexp_extract(w, p, 2), regexp_full_match(w, p)
FROM words, (VALUES ('(.*?)-(.*)'), ('(t|tt|tte)(e|n)?'), ('\b(\w)(\w*)\b'), ('(?P<n>\d+)|(x)'), ('(.)+'), ('([^x])+?(t)'),
  ('(?s)(.*)'), ('(?m)^(t.*)$'), ('(i(t{1,2}?))|k'), ('(?i)(K)?(I)'), ('')) patterns(p);

SELECT regexp_extract('AB', 'a', 0, 'i'), regexp_extract('AB', 'b', 'i'), regexp_full_match('a.', 'a.', 'l'), regexp_extract('né', '.$');

SELECT regexp_extract('a', 'a', 10);
---- error 22023 group

SELECT printf('%5d|%-5s|%05d|%x|%#X|%o|%c|%%|%,d|%+d|%.2s|%.3d|%ld', 1, 'é', -42, -1, 255, 8, 65, 1234567, 3, 'abc', 5, 6),
  printf('%2$s %1$s', 'a', 'b'), printf('%s %s', true, DATE '2024-01-31'), printf('%s', NULL), printf('%d', sum(7));

SELECT printf('%f|%.2f|%08.1f|%.0f|%e|%.2E|%g|%.3g|%,.2f', x, x, x, x, x, x, x, x, x)
FROM (VALUES (0::DOUBLE), (2.675), (-2.5), (0.00001234), (999999.5), (1234567.891), (100)) v(x);

SELECT printf('%d', 1.5);
---- error 22023 as %d

SELECT printf('%s %s', 'a');
---- error 22023 no argument 2

SELECT nvl(1, 2);
---- error 42883 did you mean "coalesce"?

SELECT rand();
---- error 42883 did you mean "random"?
