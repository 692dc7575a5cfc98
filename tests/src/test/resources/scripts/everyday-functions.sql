-- settings: own

-- Up to the limits at the end, the expected values are those that PostgreSQL 15 gives.
SELECT '[' || (left('héllo wörld',(-2))) || ']',
  '[' || (left(NULL::text,(3))) || ']',
  '[' || (left('fOO-bar 1st',(3))) || ']',
  '[' || (left('a',(2))) || ']';
----
[héllo wör]|NULL|[fOO]|[a]

SELECT '[' || (right('',(14))) || ']',
  '[' || (right('a,b,,c',(2))) || ']',
  '[' || (right('',(3))) || ']',
  '[' || (right('x😀y',(14))) || ']';
----
[]|[,c]|[]|[x😀y]

SELECT '[' || (lpad(NULL::text,(0))) || ']',
  '[' || (lpad('fOO-bar 1st',(2))) || ']',
  '[' || (lpad('a,b,,c',(3))) || ']',
  '[' || (lpad(NULL::text,(2),'xy')) || ']';
----
NULL|[fO]|[a,b]|NULL

SELECT '[' || (rpad('',(1),',')) || ']',
  '[' || (rpad('a',(-1),',')) || ']',
  '[' || (rpad('x😀y',(7),'ö')) || ']',
  '[' || (rpad('a,b,,c',(1),'')) || ']';
----
[,]|[]|[x😀yöööö]|[a]

SELECT '[' || (repeat('fOO-bar 1st',(14))) || ']',
  '[' || (repeat('',(3))) || ']',
  '[' || (repeat('héllo wörld',(0))) || ']',
  '[' || (repeat('héllo wörld',(3))) || ']';
----
[fOO-bar 1stfOO-bar 1stfOO-bar 1stfOO-bar 1stfOO-bar 1stfOO-bar 1stfOO-bar 1stfOO-bar 1stfOO-bar 1stfOO-bar 1stfOO-bar 1stfOO-bar 1stfOO-bar 1stfOO-bar 1st]|[]|[]|[héllo wörldhéllo wörldhéllo wörld]

SELECT '[' || (reverse(NULL::text)) || ']',
  '[' || (reverse('')) || ']',
  '[' || (reverse('a,b,,c')) || ']',
  '[' || (reverse('a')) || ']';
----
NULL|[]|[c,,b,a]|[a]

SELECT '[' || (split_part(NULL::text,'',(2))) || ']',
  '[' || (split_part('héllo wörld','aa',(3))) || ']',
  '[' || (split_part(NULL::text,'xy',(0))) || ']',
  '[' || (split_part('a,b,,c','aa',(2))) || ']';
----
NULL|[]|NULL|[]

SELECT '[' || (initcap('a')) || ']',
  '[' || (initcap('x😀y')) || ']',
  '[' || (initcap('')) || ']',
  '[' || (initcap('fOO-bar 1st')) || ']';
----
[A]|[X😀Y]|[]|[Foo-Bar 1st]

SELECT '[' || (translate('aaa','x😀y','aa')) || ']',
  '[' || (translate('','','')) || ']',
  '[' || (translate('fOO-bar 1st','héllo wörld','')) || ']',
  '[' || (translate('fOO-bar 1st','aaa','xy')) || ']';
----
[aaa]|[]|[fOO-ba1st]|[fOO-bxr 1st]

SELECT '[' || (starts_with('fOO-bar 1st','x😀y')) || ']',
  '[' || (starts_with(NULL::text,'a')) || ']',
  '[' || (starts_with('aaa','héllo wörld')) || ']',
  '[' || (starts_with('x😀y','a')) || ']';
----
[false]|NULL|[false]|[false]

SELECT '[' || (concat_ws('','x😀y',(-1),'x😀y')) || ']',
  '[' || (concat_ws('a,b,,c','fOO-bar 1st',(-2),'aaa')) || ']',
  '[' || (concat_ws('héllo wörld','a',(14),'x😀y')) || ']',
  '[' || (concat_ws('aaa','héllo wörld',(0),'héllo wörld')) || ']';
----
[x😀y-1x😀y]|[fOO-bar 1sta,b,,c-2a,b,,caaa]|[ahéllo wörld14héllo wörldx😀y]|[héllo wörldaaa0aaahéllo wörld]

SELECT '[' || (ascii(NULL::text)) || ']',
  '[' || (ascii('')) || ']',
  '[' || (ascii('fOO-bar 1st')) || ']',
  '[' || (ascii('x😀y')) || ']';
----
NULL|[0]|[102]|[120]

SELECT '[' || (md5(NULL::text)) || ']',
  '[' || (md5('a,b,,c')) || ']',
  '[' || (md5('x😀y')) || ']',
  '[' || (md5('fOO-bar 1st')) || ']';
----
NULL|[e25525e3d41f57be29ab0ecf3365ba14]|[80cc3347f1ad9d62e8c0cfa6dfc21b6d]|[156972c226b2f632136f546070c9b462]

SELECT '[' || (overlay('aaa','aa',(1))) || ']',
  '[' || (overlay('x😀y','ö',(14))) || ']',
  '[' || (overlay('a','ö',(14),(3))) || ']',
  '[' || (overlay('aaa','aa',(1),(7))) || ']';
----
[aaa]|[x😀yö]|[aö]|[aa]

SELECT '[' || (octet_length('x😀y')) || ']',
  '[' || (octet_length('')) || ']',
  '[' || (octet_length('a')) || ']',
  '[' || (octet_length(NULL::text)) || ']';
----
[6]|[0]|[1]|NULL

SELECT '[' || (to_hex((0))) || ']',
  '[' || (to_hex((14))) || ']',
  '[' || (to_hex((-9))) || ']',
  '[' || (to_hex((1))) || ']';
----
[0]|[e]|[fffffff7]|[1]

SELECT '[' || (to_hex((7))) || ']',
  '[' || (to_hex((3))) || ']',
  '[' || (to_hex((-1))) || ']';
----
[7]|[3]|[ffffffff]

SELECT '[' || (sign((2))) || ']',
  '[' || (sign((-2))) || ']',
  '[' || (sign((-1))) || ']',
  '[' || (sign((-2)*0.5)) || ']';
----
[1]|[-1]|[-1]|[-1]

SELECT '[' || (gcd((-1),(7))) || ']',
  '[' || (gcd((-2),(3))) || ']',
  '[' || (gcd((-9),(-1))) || ']',
  '[' || (gcd((0),(14))) || ']';
----
[1]|[1]|[1]|[14]

SELECT '[' || (lcm((14),(2))) || ']',
  '[' || (lcm((-1),(1))) || ']',
  '[' || (lcm((3),(14))) || ']',
  '[' || (lcm((1),(0))) || ']';
----
[14]|[1]|[42]|[0]

SELECT '[' || (div((0)*1.5,(-2))) || ']',
  '[' || (div((-1)*1.5,(1))) || ']',
  '[' || (div((-1)*1.5,(-1))) || ']',
  '[' || (div((1)*1.5,(-2))) || ']';
----
[0]|[-1]|[1]|[0]

SELECT '[' || (width_bucket((3.5)::float8,(7.0)::float8,(3.5)::float8,(2))) || ']',
  '[' || (width_bucket((0.0)::float8,(1.5)::float8,(0.0)::float8,(7))) || ']',
  '[' || (width_bucket((0.0)::float8,(0.5)::float8,(3.5)::float8,(14))) || ']',
  '[' || (width_bucket((1.5)::float8,(0.0)::float8,(3.5)::float8,(1))) || ']';
----
[3]|[8]|[0]|[1]

SELECT '[' || (degrees((1.0)::float8)) || ']',
  '[' || (degrees((-0.5)::float8)) || ']',
  '[' || (degrees((3.5)::float8)) || ']',
  '[' || (degrees((0.5)::float8)) || ']';
----
[57.29577951308232]|[-28.64788975654116]|[200.53522829578813]|[28.64788975654116]

SELECT '[' || (radians((1.0)::float8)) || ']',
  '[' || (radians((-1.0)::float8)) || ']',
  '[' || (radians((0.5)::float8)) || ']',
  '[' || (radians((-4.5)::float8)) || ']';
----
[0.017453292519943295]|[-0.017453292519943295]|[0.008726646259971648]|[-0.07853981633974483]

SELECT '[' || (factorial((1))) || ']',
  '[' || (factorial((14))) || ']',
  '[' || (factorial((2))) || ']',
  '[' || (factorial((3))) || ']';
----
[1]|[87178291200]|[2]|[6]

SELECT '[' || (make_date(2020,(2),(2)+20)) || ']',
  '[' || (make_date(2020,(2),(-2)+20)) || ']',
  '[' || (make_date(2020,(7),(1)+20)) || ']',
  '[' || (make_date(2020,(7),(7)+20)) || ']';
----
[2020-02-22]|[2020-02-18]|[2020-07-21]|[2020-07-27]

SELECT '[' || (make_time((2)*2,(14),(7.0)::float8)) || ']',
  '[' || (make_time((1)*2,(0),(0.0)::float8)) || ']',
  '[' || (make_time((7)*2,(0),(1.5)::float8)) || ']',
  '[' || (make_time((7)*2,(2),(7.0)::float8)) || ']';
----
[04:14:07]|[02:00:00]|[14:00:01.5]|[14:02:07]

SELECT '[' || (make_timestamp(2020,1,31,(1),(3),(0.0)::float8)) || ']',
  '[' || (make_timestamp(2020,1,31,(3),(14),(1.5)::float8)) || ']',
  '[' || (make_timestamp(2020,1,31,(1),(14),(1.0)::float8)) || ']',
  '[' || (make_timestamp(2020,1,31,(14),(14),(0.5)::float8)) || ']';
----
[2020-01-31 01:03:00]|[2020-01-31 03:14:01.5]|[2020-01-31 01:14:01]|[2020-01-31 14:14:00.5]

SELECT '[' || (to_char(timestamp '2021-01-03 00:04:05.678901','HH24')) || ']',
  '[' || (to_char(timestamp '2021-01-03 00:04:05.678901','SSSS')) || ']',
  '[' || (to_char(timestamp '2021-01-03 00:04:05.678901','pm')) || ']',
  '[' || (to_char(timestamp '2021-01-03 00:04:05.678901','IYYY')) || ']';
----
[00]|[245]|[am]|[2020]

SELECT '[' || (to_char(timestamp '2021-01-03 00:04:05.678901','IW')) || ']',
  '[' || (to_char(timestamp '2021-01-03 00:04:05.678901','MM')) || ']',
  '[' || (to_char(timestamp '2021-01-03 00:04:05.678901','DD')) || ']',
  '[' || (to_char(timestamp '2021-01-03 00:04:05.678901','J')) || ']';
----
[53]|[01]|[03]|[2459218]

SELECT '[' || (to_char(timestamp '2021-01-03 00:04:05.678901','FMMS')) || ']',
  '[' || (to_char(timestamp '2021-01-03 00:04:05.678901','YYYYMMDD"T"HH24')) || ']',
  '[' || (to_char(timestamp '1999-12-31 13:59:00','MI')) || ']',
  '[' || (to_char(timestamp '1999-12-31 13:59:00','FF2')) || ']';
----
[678]|[20210103T00]|[59]|[00]

SELECT '[' || (to_char(timestamp '1999-12-31 13:59:00','YY')) || ']',
  '[' || (to_char(timestamp '1999-12-31 13:59:00','IDDD')) || ']',
  '[' || (to_char(timestamp '1999-12-31 13:59:00','month')) || ']',
  '[' || (to_char(timestamp '1999-12-31 13:59:00','dy')) || ']';
----
[99]|[362]|[december ]|[fri]

SELECT '[' || (to_char(timestamp '1999-12-31 13:59:00','W')) || ']',
  '[' || (to_char(timestamp '1999-12-31 13:59:00','FMDD')) || ']',
  '[' || (to_char(timestamp '1999-12-31 13:59:00','FMDDth')) || ']',
  '[' || (to_char(timestamp '0033-05-22 12:00:00','HH12')) || ']';
----
[5]|[31]|[31st]|[12]

SELECT '[' || (to_char(timestamp '0033-05-22 12:00:00','MS')) || ']',
  '[' || (to_char(timestamp '0033-05-22 12:00:00','YYYY')) || ']',
  '[' || (to_char(timestamp '0033-05-22 12:00:00','IY')) || ']',
  '[' || (to_char(timestamp '0033-05-22 12:00:00','MONTH')) || ']';
----
[000]|[0033]|[33]|[MAY      ]

SELECT '[' || (to_char(timestamp '0033-05-22 12:00:00','DDth')) || ']',
  '[' || (to_char(timestamp '0033-05-22 12:00:00','DDTH')) || ']',
  '[' || (to_char(timestamp '0033-05-22 12:00:00','FMDDth')) || ']',
  '[' || (to_char(timestamp '0033-05-22 12:00:00','yyyy-mm-dd')) || ']';
----
[22nd]|[22ND]|[22nd]|[0033-05-22]

SELECT '[' || (to_char(timestamp '0033-05-22 12:00:00','YYYYMMDD"T"HH24')) || ']',
  '[' || (to_char(timestamp '0033-05-22 12:00:00','Hello')) || ']';
----
[00330522T12]|[Hello]

SELECT '[' || (date_part('century',timestamp '2021-01-03 00:04:05.678901')) || ']',
  '[' || (date_part('decade',timestamp '2021-01-03 00:04:05.678901')) || ']',
  '[' || (date_part('dow',timestamp '2021-01-03 00:04:05.678901')) || ']',
  '[' || (date_part('doy',timestamp '2021-01-03 00:04:05.678901')) || ']';
----
[21]|[202]|[0]|[3]

SELECT '[' || (date_part('epoch',timestamp '2021-01-03 00:04:05.678901')) || ']',
  '[' || (date_part('isodow',timestamp '2021-01-03 00:04:05.678901')) || ']',
  '[' || (date_part('isoyear',timestamp '2021-01-03 00:04:05.678901')) || ']',
  '[' || (date_part('julian',timestamp '2021-01-03 00:04:05.678901')) || ']';
----
[1609632245.678901]|[7]|[2020]|[2459218.0028435057]

SELECT '[' || (date_part('microseconds',timestamp '2021-01-03 00:04:05.678901')) || ']',
  '[' || (date_part('millennium',timestamp '2021-01-03 00:04:05.678901')) || ']',
  '[' || (date_part('milliseconds',timestamp '2021-01-03 00:04:05.678901')) || ']',
  '[' || (date_part('quarter',timestamp '2021-01-03 00:04:05.678901')) || ']';
----
[5678901]|[3]|[5678.901]|[1]

SELECT '[' || (date_part('week',timestamp '2021-01-03 00:04:05.678901')) || ']',
  '[' || (date_part('mins',timestamp '2021-01-03 00:04:05.678901')) || ']',
  '[' || (date_part('y',timestamp '2021-01-03 00:04:05.678901')) || ']',
  '[' || (date_part('century',timestamp '1999-12-31 13:59:00')) || ']';
----
[53]|[4]|[2021]|[20]

SELECT '[' || (date_part('decade',timestamp '1999-12-31 13:59:00')) || ']',
  '[' || (date_part('dow',timestamp '1999-12-31 13:59:00')) || ']',
  '[' || (date_part('doy',timestamp '1999-12-31 13:59:00')) || ']',
  '[' || (date_part('epoch',timestamp '1999-12-31 13:59:00')) || ']';
----
[199]|[5]|[365]|[946648740]

SELECT '[' || (date_part('isodow',timestamp '1999-12-31 13:59:00')) || ']',
  '[' || (date_part('isoyear',timestamp '1999-12-31 13:59:00')) || ']',
  '[' || (date_part('julian',timestamp '1999-12-31 13:59:00')) || ']',
  '[' || (date_part('microseconds',timestamp '1999-12-31 13:59:00')) || ']';
----
[5]|[1999]|[2451544.582638889]|[0]

SELECT '[' || (date_part('millennium',timestamp '0033-05-22 12:00:00')) || ']',
  '[' || (date_part('milliseconds',timestamp '0033-05-22 12:00:00')) || ']',
  '[' || (date_part('quarter',timestamp '0033-05-22 12:00:00')) || ']',
  '[' || (date_part('week',timestamp '0033-05-22 12:00:00')) || ']';
----
[1]|[0]|[2]|[20]

SELECT '[' || (date_part('mins',timestamp '0033-05-22 12:00:00')) || ']',
  '[' || (date_part('y',timestamp '0033-05-22 12:00:00')) || ']';
----
[0]|[33]

SELECT '[' || (to_char(0,'999')) || ']',
  '[' || (to_char(0,'999S')) || ']',
  '[' || (to_char(0,'FM90.99%')) || ']',
  '[' || (to_char(1,'990.9')) || ']';
----
[   0]|[  0+]|[0.%]|[   1.0]

SELECT '[' || (to_char(1,'999.')) || ']',
  '[' || (to_char(-1,'0000')) || ']',
  '[' || (to_char(-1,'$9,990.00')) || ']',
  '[' || (to_char(0.1,'9,999.99')) || ']';
----
[   1]|[-0001]|[$    -1.00]|[      .10]

SELECT '[' || (to_char(0.1,'999MI')) || ']',
  '[' || (to_char(0.1,'0,000')) || ']',
  '[' || (to_char(-0.1,'S999')) || ']',
  '[' || (to_char(-0.1,'9G999D9')) || ']';
----
[  0 ]|[ 0,000]|[  +0]|[     -.1]

SELECT '[' || (to_char(12.5,'FM0999.00')) || ']',
  '[' || (to_char(12.5,'FM999')) || ']',
  '[' || (to_char(-1234.567,'FM9,999.99')) || ']',
  '[' || (to_char(-1234.567,'FM999MI')) || ']';
----
[0012.50]|[13]|[-1,234.57]|[###-]

SELECT '[' || (to_char(99999,'999')) || ']',
  '[' || (to_char(99999,'999S')) || ']',
  '[' || (to_char(99999,'FM90.99%')) || ']',
  '[' || (to_char(0.001,'990.9')) || ']';
----
[ ###]|[###+]|[##.##%]|[   0.0]

SELECT '[' || (to_char(0.001,'999.')) || ']',
  '[' || (to_char(-0.001,'0000')) || ']',
  '[' || (to_char(-0.001,'$9,990.00')) || ']',
  '[' || (to_char(100,'9,999.99')) || ']';
----
[   0]|[ 0000]|[$     0.00]|[   100.00]

SELECT '[' || (to_char(100,'$9,990.00')) || ']',
  '[' || (to_char(100,'FM999')) || ']',
  '[' || (to_char(100,'999.')) || ']',
  '[' || (to_char(100,'9G999D9')) || ']';
----
[$   100.00]|[100]|[ 100]|[   100.0]

SELECT '[' || (to_char(100,'FM90.99%')) || ']',
  '[' || (to_char(100,'0,000')) || ']';
----
[##.##%]|[ 0,100]

SELECT '[' || (to_date('05 Dec 2000','DD Mon YYYY')) || ']',
  '[' || (to_date('20200229','YYYYMMDD')) || ']',
  '[' || (to_date('2020/1/5','YYYY-MM-DD')) || ']',
  '[' || (to_date('1/5/69','MM/DD/YY')) || ']';
----
[2000-12-05]|[2020-02-29]|[2020-01-05]|[2069-01-05]

SELECT '[' || (to_date('1/5/70','MM/DD/YY')) || ']',
  '[' || (to_date('2020','YYYY-MM-DD')) || ']',
  '[' || (to_date('2020-366','YYYY-DDD')) || ']',
  '[' || (to_date('March 3rd, 2021','Month DDth, YYYY')) || ']';
----
[1970-01-05]|[2020-01-01]|[2020-12-31]|[2021-03-03]

SELECT '[' || (to_date(' 2000   JUN','YYYY MON')) || ']',
  '[' || (to_date('2000-01-02T03:04:05.6','YYYY-MM-DD"T"HH24:MI:SS.MS')) || ']',
  '[' || (to_date('2000-01-02 12:04 AM','YYYY-MM-DD HH:MI AM')) || ']',
  '[' || (to_date('2000 - 01 - 02','YYYY-MM-DD')) || ']';
----
[2000-06-01]|[2000-01-02]|[2000-01-02]|[2000-01-02]

SELECT '[' || (to_date('2000-01-02 junk','YYYY-MM-DD')) || ']',
  '[' || (to_date('Monday 2000-01-03','Day YYYY-MM-DD')) || ']',
  '[' || (to_date('2000y6m1d','YYYY"y"MM"m"DD"d"')) || ']',
  '[' || (to_date('202011','YYYYMMDD')) || ']';
----
[2000-01-02]|[2000-01-03]|[2000-06-01]|[2020-11-01]

SELECT '[' || (to_timestamp('05 Dec 2000','DD Mon YYYY')::timestamp) || ']',
  '[' || (to_timestamp('20200229','YYYYMMDD')::timestamp) || ']',
  '[' || (to_timestamp('2020/1/5','YYYY-MM-DD')::timestamp) || ']',
  '[' || (to_timestamp('1/5/69','MM/DD/YY')::timestamp) || ']';
----
[2000-12-05 00:00:00]|[2020-02-29 00:00:00]|[2020-01-05 00:00:00]|[2069-01-05 00:00:00]

SELECT '[' || (to_timestamp('1/5/70','MM/DD/YY')::timestamp) || ']',
  '[' || (to_timestamp('2020','YYYY-MM-DD')::timestamp) || ']',
  '[' || (to_timestamp('2020-366','YYYY-DDD')::timestamp) || ']',
  '[' || (to_timestamp('March 3rd, 2021','Month DDth, YYYY')::timestamp) || ']';
----
[1970-01-05 00:00:00]|[2020-01-01 00:00:00]|[2020-12-31 00:00:00]|[2021-03-03 00:00:00]

SELECT '[' || (to_timestamp(' 2000   JUN','YYYY MON')::timestamp) || ']',
  '[' || (to_timestamp('2000-01-02 12:04 AM','YYYY-MM-DD HH:MI AM')::timestamp) || ']',
  '[' || (to_timestamp('2000 - 01 - 02','YYYY-MM-DD')::timestamp) || ']',
  '[' || (to_timestamp('2000-01-02 junk','YYYY-MM-DD')::timestamp) || ']';
----
[2000-06-01 00:00:00]|[2000-01-02 00:04:00]|[2000-01-02 00:00:00]|[2000-01-02 00:00:00]

SELECT '[' || (to_timestamp('Monday 2000-01-03','Day YYYY-MM-DD')::timestamp) || ']',
  '[' || (to_timestamp('2000y6m1d','YYYY"y"MM"m"DD"d"')::timestamp) || ']',
  '[' || (to_timestamp('202011','YYYYMMDD')::timestamp) || ']',
  '[' || (to_timestamp(1284352323.5)::timestamp) || ']';
----
[2000-01-03 00:00:00]|[2000-06-01 00:00:00]|[2020-11-01 00:00:00]|[2010-09-13 04:32:03.5]

SELECT '[' || ('' ~ '\s[ab]*') || ']',
  '[' || ('a  aa' ~ 'c{2}') || ']',
  '[' || ('bcabba' ~ 'é+') || ']',
  '[' || ('cbb' !~* '.{1,2}') || ']';
----
[false]|[false]|[false]|[false]

SELECT '[' || ('ba cabab' !~* '\w') || ']',
  '[' || ('' !~* '[ab]|[[:upper:]]?[^a](([[:upper:]])[ab])?') || ']',
  '[' || ('' !~* 'a+($a.)\s|[ab][ab]') || ']',
  '[' || ('baéAéé ' !~* 'c*?$') || ']';
----
[false]|[true]|[true]|[false]

SELECT '[' || ('aba' !~* '(b{2}$)+?(?!(\w{1,2}){1,2}[ab]*\w{2}|\sa*)') || ']',
  '[' || ('abca A' !~* '.*?') || ']',
  '[' || ('cab' ~ '(?:\M)*|[ab](b{2}(\wé?)*)*') || ']',
  '[' || ('béaaA' !~* '(a+?(.*?[[:upper:]])*?é*?){1,2}a{1,2}') || ']';
----
[true]|[false]|[true]|[false]

SELECT '[' || ('é' !~* '(?:a*?(b{1,2})+?[[:upper:]]+?)+?[[:upper:]]{1,2}') || ']',
  '[' || ('ba cc' !~* '\w+?|a?') || ']',
  '[' || ('baébbc ' ~ '\ycc+?') || ']',
  '[' || ('' !~* 'b+') || ']';
----
[true]|[false]|[false]|[true]

SELECT '[' || ('  ba ab' ~ '^((c|.*?[[:upper:]]{2}\s)\s*?.)') || ']',
  '[' || ('bAb' ~ 'é+?') || ']',
  '[' || ('aaaa' !~* '(b+?)+?b{1,2}[^a]|^.{1,2}\s*?') || ']',
  '[' || ('b' !~* 'é[ab]') || ']';
----
[false]|[false]|[false]|[true]

SELECT '[' || ('aac abca' ~ '([ab]\s*)*?') || ']',
  '[' || ('ac ccaa' ~ 'c(?:\w{2}a?)*a?|é*?c?\M') || ']',
  '[' || ('ébbA' !~* 'é(?:[[:upper:]]+a+?|a{2}a{1,2})?') || ']',
  '[' || ('a' ~ '(?x) a #c') || ']';
----
[true]|[true]|[false]|[true]

SELECT '[' || ('abc' similar to 'abc|x') || ']',
  '[' || ('abc' similar to 'a\%') || ']',
  '[' || ('abc' similar to '(ab)*c') || ']',
  '[' || ('abc' similar to '[%]') || ']';
----
[true]|[false]|[true]|[false]

SELECT '[' || (2^3^2) || ']',
  '[' || (-2^2) || ']';
----
[64]|[4]

SELECT '[' || (regexp_replace('','\s[ab]*','<\&>','g')) || ']',
  '[' || (regexp_replace('baaab aa','é*?a+?|é?','<\&>','g')) || ']',
  '[' || (regexp_replace('','b{1,2}c?é|b','<\&>','g')) || ']',
  '[' || (regexp_replace(' AbbaaaA','[[:upper:]]?[[:upper:]]?','<\&>','g')) || ']';
----
[]|[<>b<aaa><>b<> <aa><>]|[]|[<> <A><>b<>b<>a<>a<>a<A><>]

SELECT '[' || (regexp_replace('caa bAbA','a+é*?','<\&>','g')) || ']',
  '[' || (regexp_replace('acéba','\m(\s*?)a*?','<\&>','g')) || ']',
  '[' || (regexp_replace('bbaaAé','a','<\&>','g')) || ']',
  '[' || (regexp_replace('AAca','(?=[^a])a+?(a.{1,2}(\y))','<\&>','g')) || ']';
----
[c<aa> bAbA]|[<>acéba]|[bb<a><a>Aé]|[AAca]

SELECT '[' || (regexp_replace('cb b','b','<\&>','g')) || ']',
  '[' || (regexp_replace('b A ','\w|\s?\M','<\&>','g')) || ']',
  '[' || (regexp_replace('acéa','..+?[[:upper:]]+?','<\&>','g')) || ']',
  '[' || (regexp_replace('baa a','a{1,2}\w|(?<=\M|..?[^a]+)b?\M','<\&>','g')) || ']';
----
[c<b> <b>]|[<b><> <A><> ]|[acéa]|[b<aa><> a<>]

SELECT '[' || (regexp_replace('ccacc','(?:b)|a?','<\&>','g')) || ']',
  '[' || (regexp_replace('  ','((c+?)){2}','<\&>','g')) || ']',
  '[' || (regexp_replace('ba cc','\w+?|a?','<\&>','g')) || ']',
  '[' || (regexp_replace(' ','\m','<\&>','g')) || ']';
----
[<>c<>c<a><>c<>c<>]|[  ]|[<ba><> <cc><>]|[ ]

SELECT '[' || (regexp_replace('ébaaéAbc','(a^)+?c*?(?:(.{2}b*?a*)?)','<\&>','g')) || ']',
  '[' || (regexp_replace(' caAAb ','a+?','<\&>','g')) || ']',
  '[' || (regexp_replace('','\ya','<\&>','g')) || ']',
  '[' || (regexp_replace('éc','(.b*){1,2}[[:upper:]]+?|\w*','<\&>','g')) || ']';
----
[ébaaéAbc]|[ c<a>AAb ]|[]|[<éc><>]

SELECT '[' || (regexp_replace('aaaa','(b+?)+?b{1,2}[^a]|^.{1,2}\s*?','<\&>','g')) || ']',
  '[' || (regexp_replace(' babAAé','a+.*?','<\&>','g')) || ']',
  '[' || (regexp_replace('acb','[^a]{2}','<\&>','g')) || ']',
  '[' || (regexp_replace('aA aaaa','^aé','<\&>','g')) || ']';
----
[<aa>aa]|[ b<abAAé>]|[a<cb>]|[aA aaaa]

SELECT '[' || (regexp_replace('cc béab','é+?|ac+?','<\&>','g')) || ']',
  '[' || (regexp_replace('abbca','$\s*?(?<=aaa|\s*?)','<\&>','g')) || ']',
  '[' || (regexp_replace('bbaabb','([[:upper:]]{1,2}(?=c*a+?a))+?','<\&>','g')) || ']',
  '[' || (regexp_replace('abcabc','(b)(c)','\2\1\\\q',1,2)) || ']';
----
[cc b<é>ab]|[abbca<>]|[bbaabb]|[abcacb\\q]

SELECT '[' || (regexp_replace('abcabc','B','x',3,0,'i')) || ']',
  '[' || (regexp_replace('abc','b','x',9)) || ']';
----
[abcaxc]|[abc]

SELECT '[' || (substring('' from '\s[ab]*')) || ']',
  '[' || (substring('caéb' from '\s+?(a{1,2}[^a])?')) || ']',
  '[' || (substring('é ba' from 'c*')) || ']',
  '[' || (substring('A' from '^\s?')) || ']';
----
NULL|NULL|[]|[]

SELECT '[' || (substring('c b aa' from '\s[^a]*')) || ']',
  '[' || (substring('ab' from '.*?c?|(([ab][ab]c)[^a]?(.+b?[^a]*?))[[:upper:]]')) || ']',
  '[' || (substring('bbaaAé' from 'a')) || ']',
  '[' || (substring('Aa' from '\w*?')) || ']';
----
[ b ]|NULL|[a]|[]

SELECT '[' || (substring('b' from 'a*?é+(é|a*c*?a?)')) || ']',
  '[' || (substring('' from '\m')) || ']',
  '[' || (substring('cbbacéc' from '[ab]+?')) || ']',
  '[' || (substring('aaac' from '([[:upper:]])?')) || ']';
----
NULL|NULL|[b]|NULL

SELECT '[' || (substring('a' from '.{1,2}[^a]+a+?')) || ']',
  '[' || (substring('aa a' from '\w*?')) || ']',
  '[' || (substring('caé' from '\s+a+.')) || ']',
  '[' || (substring('b' from '.+?\s{2}(?=[^a]a*?[[:upper:]]{1,2})')) || ']';
----
NULL|[]|NULL|NULL

SELECT '[' || (substring('c' from '\M[^a]|ba+[^a]')) || ']',
  '[' || (substring('' from 'b+')) || ']',
  '[' || (substring(' babaAab' from '\y')) || ']',
  '[' || (substring('ébbé' from 'a')) || ']';
----
NULL|NULL|[]|NULL

SELECT '[' || (substring(' ab  ' from 'é?|([^a]{1,2})')) || ']',
  '[' || (substring('aAcabb  ' from 'b')) || ']',
  '[' || (substring('' from 'bc*?[[:upper:]]|[[:upper:]]+')) || ']',
  '[' || (substring('A cA' from '(c)\mé')) || ']';
----
[ ]|[b]|NULL|NULL

SELECT '[' || (substring('ébbA' from 'é(?:[[:upper:]]+a+?|a{2}a{1,2})?')) || ']',
  '[' || (substring('cc béab' from 'é+?|ac+?')) || ']',
  '[' || (substring('abbca' from '$\s*?(?<=aaa|\s*?)')) || ']',
  '[' || (substring('foobar' from '%#"o_b#"%' for '#')) || ']';
----
[é]|[é]|[]|[oob]

SELECT '[' || (substring('foobar' from '%#"o+#"%' for '#')) || ']',
  '[' || (substring('foobar' from 'f%' for '#')) || ']';
----
[oo]|[foobar]

SELECT '[' || (regexp_count('b ','([^a]+a{2}[ab])é+',2)) || ']',
  '[' || (regexp_count('acbaAc','[ab](?=c+|\m\w+([ab]+?[ab]{2}){1,2})a',1)) || ']',
  '[' || (regexp_count(' b','[^a]a+?é{2}',2)) || ']',
  '[' || (regexp_count('ébbé','a',1)) || ']';
----
[0]|[0]|[0]|[0]

SELECT '[' || (regexp_instr('cacab aé','é',1,2,1)) || ']',
  '[' || (regexp_instr('AAca','(?:c{2}a)?[[:upper:]]',1,2,1)) || ']',
  '[' || (regexp_instr('b','ba{2}',1,2,1)) || ']',
  '[' || (regexp_instr('Aba','[^a]{2}\w',1,2,1)) || ']';
----
[0]|[3]|[0]|[0]

SELECT '[' || (regexp_substr('abcd','(b)(c)',1,1,'',2)) || ']';
----
[c]

SELECT '[' || (log(2,8)::float8) || ']';
----
[3]

SELECT repeat('ab', 40000000);
---- error 54000 longer than the limit

SELECT lpad('a', 9223372036854775807, 'xy');
---- error 54000 longer than the limit

SELECT 'a' ~ (repeat('(', 5000) || repeat(')', 5000));
---- error 2201B too deeply nested

SELECT 'a' ~ '(((a{200}){200}){200})';
---- error 2201B too large

SELECT repeat('ab', 100000) ~ '^(a|b)*$', repeat('a', 5000) ~ '(a*)*b';
----
true|false

SELECT 'aa' ~ '(a)\1';
---- error 0A000 back reference

SELECT to_date('2021-02-29', 'YYYY-MM-DD');
---- error 22008 out of range

SELECT to_char(1, 'RN');
---- error 0A000 number template

SELECT count(DISTINCT now()), bool_and(current_date = localtimestamp::date) FROM generate_series(1, 10000);
----
1|true
