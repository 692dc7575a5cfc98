create table emp(id int primary key, name varchar(40) not null, dept text, salary numeric(10,2), hired date, boss int, email text, seen timestamp, active boolean default true);

insert into emp values (1,'Ann Lee','eng',120000,'2019-03-15',null,'Ann@x.com','2024-01-31 10:15:30',true),
  (2,'bob ray','eng',95000.50,'2020-07-01',1,' bob@y.org ','2024-02-29 23:59:59.5',false),
  (3,'Cy O''Neil','ops',70000,'2021-12-31',1,null,'2024-03-10 00:00:00',true),
  (4,'Di','ops',70000,'2022-02-28',3,'di@x.com',null,null),
  (5,'Ed',null,null,'2023-01-01',3,'','2023-12-25 06:00:00',true);

create table ord(id int, emp int, amount numeric(8,2), qty int, day date, status text);

insert into ord values (1,1,10.5,1,'2024-01-01','new'),
  (2,1,20,2,'2024-01-02','paid'),
  (3,2,30.25,3,'2024-01-02','paid'),
  (4,3,5,1,'2024-02-10','void'),
  (5,3,100,7,'2024-03-05','paid'),
  (6,9,null,2,'2024-03-06',null);

select to_number('1,234.50','9,999.99');
----
1234.500000000000

select to_number('$1,234.50','L9,999.99');
----
1234.500000000000

select format('%s earns %s', name, salary) from emp;
----
Ann Lee earns 120000.00
bob ray earns 95000.50
Cy O'Neil earns 70000.00
Di earns 70000.00
Ed earns 

select format('%I = %L', name, email) from emp;
----
"Ann Lee" = 'Ann@x.com'
"bob ray" = ' bob@y.org '
"Cy O'Neil" = NULL
"Di" = 'di@x.com'
"Ed" = ''

select format('%-10s|%5s|%%', name, id) from emp;
----
Ann Lee   |    1|%
bob ray   |    2|%
Cy O'Neil |    3|%
Di        |    4|%
Ed        |    5|%

select format('%2$s %1$s', name, active) from emp;
----
t Ann Lee
f bob ray
t Cy O'Neil
 Di
t Ed

select quote_literal(name), quote_ident(name), quote_nullable(email) from emp;
----
'Ann Lee'|"Ann Lee"|'Ann@x.com'
'bob ray'|"bob ray"|' bob@y.org '
'Cy O''Neil'|"Cy O'Neil"|NULL
'Di'|"Di"|'di@x.com'
'Ed'|"Ed"|''

select concat(name, hired, active) from emp;
----
Ann Lee2019-03-15t
bob ray2020-07-01f
Cy O'Neil2021-12-31t
Di2022-02-28
Ed2023-01-01t

select '1.23456789'::numeric;
----
1.23456789

select num_nulls(dept,email), num_nonnulls(dept,email) from emp;
----
0|2
0|2
1|1
0|2
1|1

select mode() within group (order by salary) from emp;
----
70000.00

select mode() within group (order by dept desc) from emp;
----
ops

select regr_slope(salary,id), regr_intercept(salary,id), regr_r2(salary,id), regr_count(salary,id) from emp;
----
-17500.05|132500.25|0.8909109420521113|4

select regr_avgx(salary,id), regr_avgy(salary,id), regr_sxx(salary,id), regr_syy(salary,id), regr_sxy(salary,id) from emp;
----
2.5|88750.125|5|1718756250.1875|-87500.25

select string_agg(name, ',') over (order by id) from emp;
----
Ann Lee
Ann Lee,bob ray
Ann Lee,bob ray,Cy O'Neil
Ann Lee,bob ray,Cy O'Neil,Di
Ann Lee,bob ray,Cy O'Neil,Di,Ed

select string_agg(name, ',') filter (where active) over (partition by dept order by id rows between 1 preceding and 1 following) from emp;
----
Ann Lee
Ann Lee
Cy O'Neil
Cy O'Neil
Ed

select lag(salary,1,0) over (order by id), ntile(2) over (order by id) from emp;
----
0.00|1
120000.00|1
95000.50|1
70000.00|2
70000.00|2

select * from only emp;
----
1|Ann Lee|eng|120000.00|2019-03-15|NULL|Ann@x.com|2024-01-31 10:15:30|true
2|bob ray|eng|95000.50|2020-07-01|1| bob@y.org |2024-02-29 23:59:59.5|false
3|Cy O'Neil|ops|70000.00|2021-12-31|1|NULL|2024-03-10 00:00:00|true
4|Di|ops|70000.00|2022-02-28|3|di@x.com|NULL|NULL
5|Ed|NULL|NULL|2023-01-01|3||2023-12-25 06:00:00|true

select * from emp *;
----
1|Ann Lee|eng|120000.00|2019-03-15|NULL|Ann@x.com|2024-01-31 10:15:30|true
2|bob ray|eng|95000.50|2020-07-01|1| bob@y.org |2024-02-29 23:59:59.5|false
3|Cy O'Neil|ops|70000.00|2021-12-31|1|NULL|2024-03-10 00:00:00|true
4|Di|ops|70000.00|2022-02-28|3|di@x.com|NULL|NULL
5|Ed|NULL|NULL|2023-01-01|3||2023-12-25 06:00:00|true

update only emp set id=id where false;

delete from only emp where false;

select (select count(*) from (select e.*) x) from emp e;
----
1
1
1
1
1

select id from emp e where exists (select e.* from ord where ord.emp=e.id);
----
1
2
3

select x.* from emp e, lateral (select e.*) x;
----
1|Ann Lee|eng|120000.00|2019-03-15|NULL|Ann@x.com|2024-01-31 10:15:30|true
2|bob ray|eng|95000.50|2020-07-01|1| bob@y.org |2024-02-29 23:59:59.5|false
3|Cy O'Neil|ops|70000.00|2021-12-31|1|NULL|2024-03-10 00:00:00|true
4|Di|ops|70000.00|2022-02-28|3|di@x.com|NULL|NULL
5|Ed|NULL|NULL|2023-01-01|3||2023-12-25 06:00:00|true

select table_name from information_schema.tables where table_name='emp';
----
emp

select round(avg(salary)::numeric, 5), round((1/3.0)::numeric, 6), round(sqrt(2)::numeric, 8) from emp;
----
88750.12500|0.333333|1.41421356

select round(id::numeric / 7, 6), 1.23456::numeric, 9000000000000000000::numeric > 0, '2.50'::numeric, numeric '1.23456' from emp;
----
0.142857|1.23456|true|2.50|1.23456
0.285714|1.23456|true|2.50|1.23456
0.428571|1.23456|true|2.50|1.23456
0.571429|1.23456|true|2.50|1.23456
0.714286|1.23456|true|2.50|1.23456

select null::numeric, (id || '.12345')::numeric from emp;
----
NULL|1.123450000000
NULL|2.123450000000
NULL|3.123450000000
NULL|4.123450000000
NULL|5.123450000000

select concat_ws(',', active, id), 'is ' || active from emp;
----
t,1|is true
f,2|is false
t,3|is true
4|NULL
t,5|is true

select format(null), format('%s', null), format('%1$s %s %1$L', id, 'x'), format('100%%'), quote_ident('select'), quote_ident('a_1'), quote_literal(id), quote_nullable(null) from emp;
----
NULL||1 x '1'|100%|"select"|a_1|'1'|NULL
NULL||2 x '2'|100%|"select"|a_1|'2'|NULL
NULL||3 x '3'|100%|"select"|a_1|'3'|NULL
NULL||4 x '4'|100%|"select"|a_1|'4'|NULL
NULL||5 x '5'|100%|"select"|a_1|'5'|NULL

select format('%s %s', 1) from emp;
---- error 22023 format has no argument 2

select format('%d', 1) from emp;
---- error 22023 format knows %s, %I, %L and %%, but not %d

select to_number('-12', 'S99'), to_number('12.5-', '99.9MI');
----
-12.000000000000|-12.500000000000

select regr_count(salary,id), regr_slope(salary,1), regr_r2(1,id), regr_avgx(null::int,id) from emp;
----
4|NULL|1|NULL

select mode() within group (order by seen) filter (where id > 9), mode() within group (order by active) from emp;
----
NULL|true

select name, dense_rank() over (order by salary desc nulls last), coalesce(lead(name) over (order by id), '-') from emp;
----
Ann Lee|1|bob ray
bob ray|2|Cy O'Neil
Cy O'Neil|3|Di
Di|3|Ed
Ed|4|-

select (select x.* from emp) from ord;
---- error 42P01 "x" is not a table of this query

select count(*) from only public.emp e;
----
5

with recursive t(n,s) as (select 1, 0::numeric union all select n+1, s+1.25 from t where n<3) select * from t;
----
1|0.000
2|1.250
3|2.500

select to_number('12345', '99');
---- error 22P02 fits

select format('%I', null);
---- error 22023 NULL

select count(*) from emp where age(hired) > interval '1 year';
----
5

select age(date '2000-01-01') = age(current_date, date '2000-01-01');
----
true

select date 'January 8, 1999', '20240105'::date, timestamp '5 jan 2024 10:30', date '31-Dec-2023';
----
1999-01-08|2024-01-05|2024-01-05 10:30:00|2023-12-31

select date 'Smarch 8, 1999';
---- error 22007 'Smarch 8, 1999' is not a valid DATE

select date '20240230';
---- error 22008 '20240230' is out of range for DATE

select E'it\'s' || e'''$1\\', ascii(E'\n'), length(E'a\tb'), E'\u00e9\x41\101\q', E'\ud83d\ude00' = E'\U0001F600';
----
it's'$1\|10|3|éAAq|true

select E'\ud83d';
---- error 42601 the string has an escape that stands for no character

select E'\UFFFFFFFF';
---- error 42601 the string has an escape that stands for no character
