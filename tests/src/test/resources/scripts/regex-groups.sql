-- settings: own
-- The results are those of PostgreSQL 15.
select regexp_replace('abcd', '(a|ab)(c|bcd)?(d*)', '<\1,\2,\3>');
----
<ab,c,d>

select regexp_replace('weeknights', '(week|wee)(night|knights)', '<\1,\2>');
----
<wee,knights>

select regexp_replace('aaaa', '(a*)+', '<\1>'), regexp_replace('aaaa', '(a*)*', '<\1>'), regexp_replace('aaaa', '(a+)+', '<\1>');
----
<>|<aaaa>|<a>

select regexp_replace('ab', '((a)|(b))*', '<\1,\2,\3>');
----
<b,,b>

select regexp_replace('10.20.30', '(\d+\.?)+', '<\1>'), substring('a,b,c' from '^(?:([^,]*),?){0,3}$');
----
<0>|c

select regexp_replace('abc01234xyz', '(.*?)(\d+)(.*)', '<\1,\2,\3>'), regexp_replace('abc01234xyz', '(?:(.*?)(\d+)(.*)){1,1}', '<\1,\2,\3>');
----
<abc,0,>1234xyz|<abc,01234,xyz>

select substring('b' from '(a*)*'), substring('b' from '(a*?)*') is null, substring('aab' from '(a|aa){0,2}?b');
----
|true|aa
