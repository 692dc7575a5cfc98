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

select d::date from generate_series(date '2024-01-01', date '2024-01-05', interval '1 day') d;
----
2024-01-01
2024-01-02
2024-01-03
2024-01-04
2024-01-05

select d::date from generate_series('2024-01-31'::date, '2024-05-31'::date, '1 month') d;
----
2024-01-31
2024-02-29
2024-03-29
2024-04-29
2024-05-29

select * from generate_series(timestamp '2024-01-01', '2024-01-01 03:00', '1 hour') as g(t);
----
2024-01-01 00:00:00
2024-01-01 01:00:00
2024-01-01 02:00:00
2024-01-01 03:00:00

select g::date, count(o.id) from generate_series((select min(day) from ord), date '2024-01-04', '1 day'::interval) g left join ord o on o.day=g group by 1 order by 1;
----
2024-01-01|1
2024-01-02|2
2024-01-03|0
2024-01-04|0

select * from generate_series(0,1,0.25);
----
0.00
0.25
0.50
0.75
1.00

select d::date from generate_series(date '2024-05-31', '2024-01-01', '-1 month') d;
----
2024-05-31
2024-04-30
2024-03-30
2024-02-29
2024-01-29

select d from generate_series(timestamp '2024-01-30', '2024-06-01', '1 month 12 hours') d;
----
2024-01-30 00:00:00
2024-02-29 12:00:00
2024-03-30 00:00:00
2024-04-30 12:00:00
2024-05-31 00:00:00

select count(*) from generate_series(date '2024-01-02', date '2024-01-01', '1 day') d;
----
0

select count(*) from generate_series(date '2024-01-02', null, '1 day') d;
----
0

select count(*) from generate_series(date '2024-01-02', '2024-02-02', '0 day') d;
---- error 22023 the step of a series must not be zero, or have parts of opposite signs

select count(*) from generate_series(date '2024-01-02', date '2024-02-02') d;
---- error 42883 generate_series takes integers, DECIMALs, or two dates or timestamps and an interval

select count(*) from generate_series(date '2024-01-02', date '2024-02-02', 1) d;
---- error 42883 generate_series takes integers, DECIMALs, or two dates or timestamps and an interval

select count(*), max(d)::date from generate_series(date '9999-01-31', date '9999-12-31', '1 month') d;
----
12|9999-12-28

select id, d::date from emp, generate_series(hired, date '2022-06-01', interval '1 year') d;
----
1|2019-03-15
1|2020-03-15
1|2021-03-15
1|2022-03-15
2|2020-07-01
2|2021-07-01
3|2021-12-31
4|2022-02-28

select id, d::date from emp left join lateral generate_series(hired, date '2022-06-01', interval '1 year') d on true;
----
1|2019-03-15
1|2020-03-15
1|2021-03-15
1|2022-03-15
2|2020-07-01
2|2021-07-01
3|2021-12-31
4|2022-02-28
5|NULL

select id, (select count(d) from generate_series(hired, hired + 10, '1 day') d where extract(isodow from d) < 6) from emp;
----
1|7
2|8
3|7
4|9
5|8

select * from generate_series(1, 0, -0.5);
----
1.0
0.5
0.0

select * from generate_series(1, 0.5);
----

select * from generate_series(1.5, 4);
----
1.5
2.5
3.5
